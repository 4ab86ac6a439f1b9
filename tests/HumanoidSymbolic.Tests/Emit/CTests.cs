using System.Globalization;
using HumanoidSymbolic.Emit;
using HumanoidSymbolic.Emit.C;
using HumanoidSymbolic.Emit.Kernels;
using HumanoidSymbolic.Models;
using static HumanoidSymbolic.Tests.Emit.Sampler;

namespace HumanoidSymbolic.Tests.Emit;

public class CTests
{
    [ToolTheory("gcc")]
    [InlineData(41, 4, false)]
    [InlineData(42, 3, true)]
    [InlineData(43, 0, true)]
    public void Every_kernel_is_clean_C99_and_matches_Numerics(int seed, int joints, bool floating) =>
        AssertRuns(RandomRobots.Create(seed, joints, floating), new EmitOptions { Kernels = KernelCatalog.All, Batch = true, RuntimeParameters = floating ? [] : ["l1", EmitOptions.Inertias] });

    [ToolFact("gcc")]
    public void Long_kernels_and_row_solves_match_Numerics() => AssertRuns(Repository.Model("biped"), Kernels("forward_dynamics", "forward_dynamics_dv"));

    [ToolFact("gcc")]
    public void Huge_angles_stay_accurate() => AssertRuns(Repository.Model("double-pendulum"), Kernels("gravity"), [0.3, 1e15]);

    [ToolFact("gcc")]
    public void Names_stay_text() => Assert.Equal(
        HostileNames.Joints.Select(name => Convert.ToHexStringLower(System.Text.Encoding.UTF8.GetBytes(name))),
        Output(
            RobotCompiler.Compile(HostileNames.Robot, new EmitOptions(), pairsLimbs: false),
            "for (int i = 0; i < R_JOINT_COUNT; i++, puts(\"\")) for (const char *c = r_joint_names[i]; *c; c++) printf(\"%02x\", (unsigned char)*c);"));

    private static void AssertRuns(Robot robot, EmitOptions options, double[]? q = null)
    {
        var (compiled, state) = (RobotCompiler.Compile(robot, options, pairsLimbs: false), State(robot));
        state = state with { Q = q ?? state.Q };
        bool hasParameters = options.RuntimeParameters.Count > 0;
        var kernels = compiled.Kernels.Where(kernel => kernel.Outputs.Count == 1).ToList();
        var calls = kernels.Select(kernel =>
        {
            var inputs = kernel.Inputs.Select(port => port.IsScalar ? Numbers(state[port.Name]) : $"(const double[]){{{Numbers([.. state[port.Name], 0])}}}");
            string call = $"r_{kernel.Group.Name}{(options.Batch ? "_batch(1, " : "(")}{(hasParameters ? "&p, " : "")}{string.Join(", ", inputs)}, y)";
            return $"{{ static double y[{kernel.Outputs[0].Length + 1}]; {call}; printf(\"=\"); for (int i = 0; i < {kernel.Outputs[0].Length}; i++) printf(\" %.17g\", y[i]); puts(\"\"); }}\n";
        });

        string[] lines = Output(compiled, (hasParameters ? "r_parameters p; r_set_parameters(&p, r_parameter_values);\n" : "") + string.Concat(calls));

        Assert.Equal(kernels.Count, lines.Length);
        foreach (var (name, line) in kernels.Select(kernel => kernel.Group.Name).Zip(lines).Where(item => !hasParameters || item.First != "base_regressor"))
        {
            AssertClose(Reference(robot, name, state), [.. line.Split(' ').Skip(1).Select(value => double.Parse(value, CultureInfo.InvariantCulture))], name);
        }

        static string Numbers(double[] values) => string.Join(", ", values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));
    }

    private static string[] Output(CompiledRobot robot, string main)
    {
        using var folder = new TemporaryFolder();
        var (header, source) = CWriter.Write(robot, "r");
        folder.Write("r.h", header);
        string[] sources = [folder.Write("r.c", source), folder.Write("main.c", $"#include <stdio.h>\n#include \"r.h\"\nint main(void) {{\n{main}\nreturn 0; }}\n")];
        Run.Program("gcc", ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", .. sources, "-lm", "-o", folder.PathOf("main")]).Succeeded();
        return Run.Program(folder.PathOf("main"), []).Succeeded().Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
