using System.Text;
using System.Text.RegularExpressions;

namespace HumanoidSymbolic.Models;

/// <summary>The one place where bytes become text: for models, states files, logs and scenarios.</summary>
internal static class TextDecoder
{
    /// <summary>What <see cref="Detect"/> falls back on.</summary>
    public const int Windows1252 = 1252;

    private const int Latin1 = 28591;

    // Where Windows-1252 departs from Latin-1: bytes 0x80 to 0x9F. Not every runtime has the code page.
    private const string WindowsLetters = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    private static readonly Regex XmlDeclaration = new("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""", RegexOptions.CultureInvariant);

    public static string Decode(byte[] bytes, string path) => Decode(bytes, path, out _);

    /// <summary>The text, without a byte-order mark and with LF line ends.</summary>
    /// <param name="bytes">The whole file.</param>
    /// <param name="path">Names it in diagnostics.</param>
    /// <param name="isGuess">Set when nothing marked the encoding and it is not UTF-8.</param>
    public static string Decode(byte[] bytes, string path, out bool isGuess)
    {
        var encoding = Detect(bytes, isWholeFile: true);
        isGuess = encoding is null;
        string text = Normalize(encoding?.GetString(bytes) ?? FromWindows1252(bytes));
        int nul = text.IndexOf('\0');
        if (nul >= 0)
        {
            var position = new SourcePosition(path, 1 + text.Take(nul).Count(letter => letter == '\n'));
            throw new InputException(ModelDiagnostics.NotText, position, "this is not a text file, or it is damaged: it holds a NUL character");
        }

        return text;
    }

    /// <summary>The encoding of a file that starts with these bytes; null for an unmarked legacy code page.</summary>
    public static Encoding? Detect(byte[] bytes, bool isWholeFile)
    {
        if (Marked.FirstOrDefault(encoding => bytes.Take(encoding.GetPreamble().Length).SequenceEqual(encoding.GetPreamble())) is { } marked)
        {
            return marked;
        }

        // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
        int pairs = Math.Min(bytes.Length / 2, 256);
        int Zeros(int half) => Enumerable.Range(0, pairs).Count(pair => bytes[(2 * pair) + half] == 0);
        if (Math.Abs(Zeros(0) - Zeros(1)) > pairs / 2)
        {
            return Zeros(1) > Zeros(0) ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // Valid UTF-8 outranks a declaration, which editors leave behind when they convert a file.
        return IsUtf8(bytes, isWholeFile) ? Encoding.UTF8 : Declared(bytes);
    }

    /// <summary>Drops byte-order marks and DOS end-of-file padding, and makes every line end LF.</summary>
    public static string Normalize(string text) => text.TrimStart('\uFEFF').TrimEnd('\x1A', '\0').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');

    private static bool IsUtf8(byte[] bytes, bool isWholeFile)
    {
        try
        {
            new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder().GetCharCount(bytes, 0, bytes.Length, flush: isWholeFile);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private static Encoding? Declared(byte[] bytes)
    {
        string name = XmlDeclaration.Match(Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, 200))).Groups[1].Value;
        try
        {
            return name.Length == 0 || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) || name.EndsWith("ascii", StringComparison.OrdinalIgnoreCase)
                ? null
                : Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static string FromWindows1252(byte[] bytes)
    {
        char[] letters = Encoding.GetEncoding(Latin1).GetChars(bytes);
        for (int i = 0; i < letters.Length; i++)
        {
            if (letters[i] is >= '\x80' and <= '\x9F')
            {
                letters[i] = WindowsLetters[letters[i] - 0x80];
            }
        }

        return new string(letters);
    }
}
