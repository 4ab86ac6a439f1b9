using System.Globalization;

namespace HumanoidSymbolic.Symbolics;

/// <summary>Numbers as text, the same in every culture and on every runtime.</summary>
internal static class Numbers
{
    /// <summary>The fewest digits that read back as the same double. The "R" format differs between runtimes.</summary>
    public static string Shortest(double value)
    {
        foreach (string format in (string[])["G15", "G16"])
        {
            string text = value.ToString(format, CultureInfo.InvariantCulture);
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read == value)
            {
                return text;
            }
        }

        return value.ToString("G17", CultureInfo.InvariantCulture);
    }
}
