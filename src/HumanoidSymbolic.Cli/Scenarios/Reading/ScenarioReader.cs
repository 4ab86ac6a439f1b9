using HumanoidSymbolic.Locomotion;
using HumanoidSymbolic.Models;
using HumanoidSymbolic.Numerics;
using HumanoidSymbolic.Numerics.Spatial;

namespace HumanoidSymbolic.Cli.Scenarios;

/// <summary>Reads scenario format 1, which docs/scenarios.md describes, and reports all of a file's faults at once.</summary>
internal static class ScenarioReader
{
    private const int MostSteps = 100_000_000;

    private static readonly string[] Keys =
        ["format", "name", "description", "model", "start", "ground", "pushes", "controller", "plan", "duration", "step", "integrator", "fall_height", "log_every", "pass"];

    /// <param name="path">The scenario file.</param>
    /// <param name="contact">Overrides the file's contact model.</param>
    public static (Scenario Scenario, IReadOnlyList<InputDiagnostic> Warnings) Read(string path, ContactModel? contact = null)
    {
        var diagnostics = new DiagnosticList();
        var document = YamlLoader.Load(InputFile.ReadText(path), path, "a scenario");
        if (document["model"] is null && document["joints"] is not null)
        {
            throw new InputException(ModelDiagnostics.UnknownFormat, document.Position, "this is a robot description, not a scenario; a scenario names one under 'model'");
        }

        var file = new YamlFields(document, "a scenario", Keys, new ValueScope(diagnostics)).Require("model");
        var (robot, modelPath, baseFrame) = ModelSection.Read(file);
        if (!(new RobotDynamics(robot, []).Mass > 0))
        {
            throw new InputException(ScenarioDiagnostics.Mismatch, file.PositionOf("model"), "nothing of this robot that has mass can move; for a single body, add 'floating: true'");
        }

        var names = new RobotNames(robot);
        var ground = new GroundSection(file, robot, names);
        var (q, v) = ReadStart(file, robot, names, ground);
        var feet = ground.Feet(q);
        var world = ground.Contact(ReadStepping(file));
        world = world with
        {
            Contact = contact ?? world.Contact,
            Feet = [.. feet.Where(foot => !robot.IsWelded(foot.Frame))],
            Pushes = [.. file.Maps("pushes", "a push", "frame", "force", "at", "duration").Select(push => ReadPush(push, names))],
        };

        var scenario = new Scenario
        {
            Name = file.Text("name") ?? Spelling.Stem(path),
            Description = file["description"] is { Kind: YamlKind.Text } description ? description.Text.Trim() : file.Text("description") ?? "",
            ModelPath = modelPath,
            Robot = robot,
            Frames = names.Frames,
            BaseFrame = names.Use(baseFrame),
            StartPosition = q,
            StartVelocity = v,
            World = world,
            WeldedFeet = [.. feet.Where(foot => robot.IsWelded(foot.Frame))],
            GroundHeight = ground.Height,
            Duration = file.Positive("duration") ?? 0,
            FallHeight = file.Number("fall_height", Dimension.Length),
            LogEvery = file.Count("log_every", MostSteps) ?? 1,
            Conditions = [.. file.Named("pass").Select(entry => ReadCondition(file, entry.Key, entry.Value))],
            Preparation = ControlledRun.Passive,
        };

        if (file["plan"] is not null)
        {
            scenario = PlanSection.Read(file, scenario);
        }
        else if (file["controller"]?["gait"] is not null)
        {
            scenario = new ControllerSection(file, scenario, names).ReadGait(feet);
        }
        else
        {
            file.Require("duration");
            file.Demand(world is not { Integrator: Integrator.RungeKutta4, Contact: ContactModel.OneSided, Feet.Count: > 0 }, "integrator", "rk4 cannot follow one-sided contact; use symplectic-euler or implicit");
            ground.CheckStart(q, world.Contact);
            scenario = file["controller"] is null ? scenario : new ControllerSection(file, scenario, names).Read();
        }

        file.Demand(scenario.Duration == 0 || world.Step <= scenario.Duration, "step", $"the run is shorter than its 'step' of {Spelling.Number(world.Step)} s");
        file.Demand(scenario.Duration / world.Step <= MostSteps, "step", $"the run would take more than {MostSteps} steps");
        return (scenario, [.. robot.Warnings, .. diagnostics.Finish()]);
    }

    private static SimulatorOptions ReadStepping(YamlFields file) => new()
    {
        Step = file.Positive("step") ?? 1e-3,
        Integrator = file.Choice("integrator", "symplectic-euler", "rk4", "implicit") switch
        {
            "rk4" => Integrator.RungeKutta4,
            "implicit" => Integrator.Implicit,
            _ => Integrator.SymplecticEuler,
        },
    };

    private static (double[] Q, double[] V) ReadStart(YamlFields file, Robot robot, RobotNames names, GroundSection ground)
    {
        string[] baseKeys = ["position", "rpy", "twist"];
        var start = file.Fields("start", ["joints", "velocities", .. baseKeys]);
        double[] joints = names.JointValues(start, "joints", arePositions: true);
        double[] velocities = names.JointValues(start, "velocities");
        if (!robot.IsFloating)
        {
            foreach (string key in baseKeys)
            {
                start.Demand(start[key] is null, key, $"'{key}' needs a floating base");
            }

            return (joints, velocities);
        }

        double[] q = [.. new double[7], .. joints];
        var position = start.Vector("position", Dimension.Length);
        Geometry.WriteBasePose(new Transform(Geometry.FromRpy(start.Vector("rpy", Dimension.Angle) ?? default), position?.ToVector() ?? default), q);
        q[6] += position is null ? ground.Shortfall(q) : 0;
        return (q, [.. start.Numbers("twist", 6) ?? new double[6], .. velocities]);
    }

    private static Push ReadPush(YamlFields push, RobotNames names) =>
        new(names.Frame(push, "frame"), push.Require("force", "duration").Vector("force") ?? default, push.NotNegative("at") ?? 0, push.Positive("duration") ?? 0);

    private static Condition ReadCondition(YamlFields file, YamlValue name, YamlValue value)
    {
        var bounds = new YamlFields(value, "a condition", ["max", "min"], file.Scope);
        var condition = new Condition(name.Text, bounds.Number("min") ?? double.NegativeInfinity, bounds.Number("max") ?? double.PositiveInfinity, name.Position);
        bounds.Demand(value.Kind is YamlKind.Text or YamlKind.List || (bounds["min"] ?? bounds["max"]) is not null, "min", "a condition needs 'min' or 'max'");
        bounds.Demand(condition.Min <= condition.Max, "min", "'min' is above 'max'");
        return condition;
    }
}
