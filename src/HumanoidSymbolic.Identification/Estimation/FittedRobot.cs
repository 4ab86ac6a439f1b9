using HumanoidSymbolic.Mechanics.Parameters;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Identification;

/// <summary>Puts fitted standard parameters back into a description.</summary>
internal static class FittedRobot
{
    // Enough that rounding never tips a thin body into an impossible one.
    private const int Digits = 10;

    public static Robot Build(LinearModel model, double[] standard, out IReadOnlyList<InputDiagnostic> changes)
    {
        var robot = model.Robot;
        var diagnostics = new DiagnosticList();
        var drives = model.Drives.Select((term, index) => (Term: term, Name: model.StandardNames[model.RigidCount + index], Value: standard[model.RigidCount + index])).ToList();
        var bodies = new Queue<double[]>(standard[..model.RigidCount].Chunk(PseudoInertia.Size));
        if (bodies.Any(body => body[^1] <= 0) || drives.Any(drive => drive is { Term: { Kind: not DriveColumns.Offset, IsCoupled: false }, Value: < 0 }))
        {
            throw new InputException(IdentificationDiagnostics.BadSetting, robot.Position, "the fit has a negative mass, rotor inertia or friction, which a model cannot hold; fit without --unconstrained");
        }

        foreach (var group in drives.Where(drive => drive.Term.IsCoupled || drive.Term.Kind == DriveColumns.Offset).GroupBy(drive => drive.Term.IsCoupled))
        {
            string values = string.Join(", ", group.Select(drive => $"{drive.Name} = {Spelling.Number(drive.Value)}"));
            diagnostics.Warn(IdentificationDiagnostics.NotInModel, robot.Position, $"a model cannot hold {(group.Key ? "coupled motors" : "torque offsets")}, so add them to its torques yourself: {values}");
        }

        Drive DriveOf(Joint joint)
        {
            Quantity Of(DriveColumns kind) => Round(drives.Find(drive => drive.Term.Kind == kind && drive.Term.Joint == joint.Coordinate && !drive.Term.IsCoupled).Value);
            return joint.Mimic is null ? new Drive(Of(DriveColumns.Inertia), Of(DriveColumns.Viscous), Of(DriveColumns.Coulomb)) : Drive.None;
        }

        var (links, moves) = (new List<Link>(), new List<bool>());
        foreach (var link in robot.Links)
        {
            moves.Add(link.Joint is { } carrier && (carrier.Coordinate >= 0 || moves[carrier.Parent]));
            links.Add(link.Joint is { Coordinate: >= 0 } joint ? link with { Inertia = InertiaOf(bodies.Dequeue()), Joint = joint with { Drive = DriveOf(joint), StatedDrive = null } }
                : moves[^1] ? link with { Inertia = Inertia.None }
                : link);
        }

        changes = diagnostics.Finish();
        return robot.With(links, warnings: []);
    }

    private static Inertia InertiaOf(double[] body)
    {
        double mass = body[^1];
        var tensor = PseudoInertia.Parameters(PseudoInertia.Central(PseudoInertia.Of(body))).Take(6).Select(Round).ToList();
        var center = new Triple(Round(body[6] / mass), Round(body[7] / mass), Round(body[8] / mass));
        return new Inertia(Round(mass), Placement.Shift(center), new Triple(tensor[0], tensor[3], tensor[5]), new Triple(tensor[4], tensor[2], tensor[1]));
    }

    private static Quantity Round(double value) => DecimalText.Round(value, Digits);
}
