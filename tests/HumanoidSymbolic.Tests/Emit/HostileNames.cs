using System.Text.Json;
using HumanoidSymbolic.Models;

namespace HumanoidSymbolic.Tests.Emit;

/// <summary>A robot whose names would end a string or a comment, or collide as identifiers.</summary>
internal static class HostileNames
{
    public static string[] Joints { get; } = ["class", "a\"; //", "*/ #error", "</summary>&", "x\u2028y", "é\\", "a-b", "a_b", "??/", "$Count$ {0}", "Vector"];

    public static string Yaml { get; } = $"format: 1\nname: {Quoted("*/ </summary> \u2028 $Base$ \\")}\nconvention: dh\njoints:\n"
        + string.Concat(Joints.Select(name => $"  - {{name: {Quoted(name)}, a: 0.1, mass: 1, inertia: {{xx: 1, yy: 1, zz: 1}}}}\n"));

    public static Robot Robot { get; } = Robot.Parse(Yaml, "*/ \"\n<odd>.yaml");

    private static string Quoted(string text) => JsonSerializer.Serialize(text);
}
