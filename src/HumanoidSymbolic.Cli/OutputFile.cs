using System.Runtime.InteropServices;
using System.Text;

namespace HumanoidSymbolic.Cli;

/// <summary>Writes files atomically: after a failure or Ctrl-C, the old file is whole and nothing else is left.</summary>
internal static class OutputFile
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with LF line ends, and creates any missing folders.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"cannot write '{path}': a file's name is needed, not a folder's");
        }

        try
        {
            var file = new FileInfo(path);
            if (IsDevice(path))
            {
                using var device = new StreamWriter(new FileStream(path, FileMode.Open, FileAccess.Write), Utf8) { NewLine = "\n" };
                write(device);
            }
            else
            {
                // Replacing a link would cut it off from the file that it names.
                Replace(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, write);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot write '{path}': {fault.Message}", fault);
        }
    }

    /// <summary>Refuses an output path that names one of the inputs.</summary>
    public static void Protect(string? output, params IEnumerable<string?> inputs)
    {
        static string Resolved(string path) => File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path) : path;
        if (File.Exists(output) && inputs.OfType<string>().Any(input => Resolved(input) == Resolved(output)))
        {
            throw new UsageException($"'{output}' is also an input; choose another name for the output");
        }
    }

    /// <summary>Refuses output paths that name an input, or each other.</summary>
    public static void ProtectAll(IReadOnlyList<string?> outputs, params IReadOnlyList<string?> inputs)
    {
        var seen = new HashSet<string>();
        foreach (string output in outputs.OfType<string>().Where(output => output.Length > 0 && !IsDevice(output)))
        {
            Protect(output, inputs);
            if (!seen.Add(Path.GetFullPath(output)))
            {
                throw new UsageException($"two outputs are both named '{output}'");
            }
        }
    }

    public static bool IsDevice(string path) => path is "/dev/null" or "/dev/stdout" or "/dev/stderr" || path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    private static void Replace(string path, Action<TextWriter> write)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        string draft = Path.Combine(folder, $".hsym-{Path.GetRandomFileName()}");
        using var interrupted = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => File.Delete(draft));
        using var terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => File.Delete(draft));
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            using (var writer = new StreamWriter(stream, Utf8) { NewLine = "\n" })
            {
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
