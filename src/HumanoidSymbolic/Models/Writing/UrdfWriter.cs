using System.Text;
using System.Xml;

namespace HumanoidSymbolic.Models;

/// <summary>Writes a URDF with the same dynamics and frames. What URDF lacks is built from massless links and mimic joints.</summary>
internal sealed class UrdfWriter(Robot robot, DiagnosticList diagnostics)
{
    // URDF requires limits that a model may not have. Our reader takes this value for "none".
    private static readonly Quantity Unlimited = Quantity.FromDouble(InputLimits.Magnitude);

    private readonly StringBuilder text = new();
    private readonly HashSet<string> names =
        [.. robot.Links.SelectMany(link => new[] { link.Name, link.Joint?.Name }).OfType<string>(), .. robot.Frames.Select(frame => frame.Name)];

    private SourcePosition position = robot.Position;

    public string Write()
    {
        text.Append("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n");
        Tag(0, "robot", ">", ("name", robot.Name));
        Copy(1, robot.Materials);
        if (robot.IsFloating)
        {
            string world = Spelling.Unique("world", names);
            Tag(1, "link", "/>", ("name", world));
            OpenJoint(Spelling.Unique("floating_base", names), "floating", world, robot.Links[0].Name, Placement.Identity);
            Close(1, "joint");
        }

        foreach (var link in robot.Links)
        {
            position = link.Position;
            WriteLink(link);
            if (link.Joint is { } joint)
            {
                WriteChain(joint, link.Name);
            }
        }

        foreach (var frame in robot.Frames.Where(frame => frame.Name != robot.Links[frame.Link].Name))
        {
            position = frame.Position;
            Tag(1, "link", "/>", ("name", frame.Name));
            WriteWeld(Spelling.Unique(frame.Name + "_fixed", names), robot.Links[frame.Link].Name, frame.Name, frame.Placement);
        }

        Close(0, "robot");
        WarnOfLosses();
        return text.ToString();
    }

    private void WarnOfLosses()
    {
        if (!robot.Gravity.Evaluate().SequenceEqual(Robot.EarthGravity.Evaluate()))
        {
            diagnostics.Warn(ModelDiagnostics.ChangedByConversion, robot.Position, "URDF cannot state gravity, so the result is read with (0, 0, -9.81)");
        }

        if (robot.Links.Select(link => link.Joint).FirstOrDefault(joint => joint is { StatedDrive: null } && joint.Drive != Drive.None) is { } driven)
        {
            diagnostics.Warn(ModelDiagnostics.ChangedByConversion, driven.Position, "a URDF's friction and armature count only on request, so read the result with --friction");
        }
    }

    private void WriteLink(Link link)
    {
        var (mass, frame, moments, products) = link.Inertia;
        Tag(1, "link", ">", ("name", link.Name));
        if (PhysicalChecks.HasInertia(link))
        {
            Tag(2, "inertial", ">");
            WriteOrigin(3, frame);
            Tag(3, "mass", "/>", ("value", Numbers(mass)));
            Tag(3, "inertia", "/>",
                ("ixx", Numbers(moments.X)), ("ixy", Numbers(products.Z)), ("ixz", Numbers(products.Y)), ("iyy", Numbers(moments.Y)), ("iyz", Numbers(products.X)), ("izz", Numbers(moments.Z)));
            Close(2, "inertial");
        }

        Copy(2, link.Appearance);
        Close(1, "link");
    }

    // One of our joints is up to three of URDF's: the motion, a helix's slide, and the way from the axis to the link's frame.
    private void WriteChain(Joint joint, string child)
    {
        string parent = robot.Links[joint.Parent].Name;
        if (joint.Type == JointType.Fixed)
        {
            WriteWeld(joint.Name, parent, child, joint.Before * joint.After);
            return;
        }

        List<Joint> motions = joint.Type == JointType.Helical ? [joint, SlideOf(joint)] : [joint];
        bool endsOnAxis = joint.After.Moves.Count == 0;
        for (int index = 0; index < motions.Count; index++)
        {
            string carried = child;
            if (index < motions.Count - 1 || !endsOnAxis)
            {
                carried = Spelling.Unique(motions[index].Name + "_axis", names);
                Tag(1, "link", "/>", ("name", carried));
            }

            WriteMotion(motions[index], parent, carried);
            parent = carried;
        }

        if (!endsOnAxis)
        {
            WriteWeld(Spelling.Unique(child + "_fixed", names), parent, child, joint.After);
        }
    }

    private Joint SlideOf(Joint helix) => new(Spelling.Unique(helix.Name + "_slide", names), JointType.Prismatic, -1, helix.Position)
    {
        Axis = helix.Axis,
        Coordinate = helix.Coordinate,
        Mimic = new Mimic(helix.Pitch * (helix.Mimic?.Multiplier ?? 1), helix.Pitch * (helix.Mimic?.Offset ?? 0)),
    };

    private void WriteMotion(Joint joint, string parent, string child)
    {
        var limits = joint.Limits;
        bool isContinuous = joint.Type != JointType.Prismatic && limits is { Lower: null, Upper: null };
        OpenJoint(joint.Name, isContinuous ? "continuous" : joint.Type == JointType.Prismatic ? "prismatic" : "revolute", parent, child, joint.Before);
        Tag(2, "axis", "/>", ("xyz", Numbers(joint.Axis.Normalized().Parts)));
        if (!isContinuous || limits != new Limits())
        {
            (string, string)[] range = isContinuous ? [] : [("lower", Numbers(limits.Lower ?? -Unlimited)), ("upper", Numbers(limits.Upper ?? Unlimited))];
            Tag(2, "limit", "/>", [.. range, ("effort", Numbers(limits.Effort ?? Unlimited)), ("velocity", Numbers(limits.Velocity ?? Unlimited))]);
        }

        if ((joint.StatedDrive ?? joint.Drive) is var drive && drive != Drive.None)
        {
            (string, string)[] armature = drive.Armature.IsZero ? [] : [("armature", Numbers(drive.Armature))];
            Tag(2, "dynamics", "/>", [("damping", Numbers(drive.Viscous)), ("friction", Numbers(drive.Coulomb)), .. armature]);
        }

        if (joint.Mimic is { } mimic)
        {
            Tag(2, "mimic", "/>", ("joint", robot.JointNames[joint.Coordinate]), ("multiplier", Numbers(mimic.Multiplier)), ("offset", Numbers(mimic.Offset)));
        }

        Close(1, "joint");
    }

    private void WriteWeld(string name, string parent, string child, Placement placement)
    {
        OpenJoint(name, "fixed", parent, child, placement);
        Close(1, "joint");
    }

    private void OpenJoint(string name, string type, string parent, string child, Placement placement)
    {
        Tag(1, "joint", ">", ("name", name), ("type", type));
        Tag(2, "parent", "/>", ("link", parent));
        Tag(2, "child", "/>", ("link", child));
        WriteOrigin(2, placement);
    }

    private void WriteOrigin(int depth, Placement placement)
    {
        var (xyz, rpy) = PoseForms.ToOrigin(placement, position);
        Tag(depth, "origin", "/>", ("xyz", Numbers(xyz.Parts)), ("rpy", Numbers(rpy.Parts)));
    }

    private string Numbers(params Quantity[] values)
    {
        PoseForms.RequireValues(position, values);
        return string.Join(" ", values.Select(value => DecimalText.Of(value.Evaluate())));
    }

    // Written by hand, because the copied elements may use prefixes that XmlWriter would want declared.
    private void Tag(int depth, string name, string ending, params (string Name, string Value)[] attributes) =>
        text.Append(' ', 2 * depth).Append('<').Append(name)
            .Append(string.Concat(attributes.Select(attribute => $" {attribute.Name}=\"{Escaped(attribute.Value)}\""))).Append(ending).Append('\n');

    private void Close(int depth, string name) => text.Append(' ', 2 * depth).Append("</").Append(name).Append(">\n");

    private void Copy(int depth, IEnumerable<string> elements) => text.Append(string.Concat(elements.Select(element => new string(' ', 2 * depth) + element + "\n")));

    private string Escaped(string value) => value.All(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter))
        ? string.Concat(value.Select(letter => letter switch
        {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",
            '\t' or '\n' or '\r' => $"&#{(int)letter};",
            _ => letter.ToString(),
        }))
        : throw new InputException(ModelDiagnostics.NotConvertible, position, $"the name {Spelling.Quote(value)} has a character that XML does not allow");
}
