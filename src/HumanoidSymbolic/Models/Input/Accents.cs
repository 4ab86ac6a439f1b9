using System.Text;

namespace HumanoidSymbolic.Models;

/// <summary>
/// Lets two files agree on a name when one stores é as e and a combining accent, as macOS may.
/// string.Normalize cannot serve: it does nothing under invariant globalization.
/// </summary>
internal static class Accents
{
    // For each combining mark, pairs of a European letter and that letter with the mark.
    private static readonly Dictionary<char, string> Pairs = new()
    {
        ['\u0300'] = "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ",
        ['\u0301'] = "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηήιίοόυύωώГЃКЌгѓкќ",
        ['\u0302'] = "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
        ['\u0303'] = "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
        ['\u0304'] = "AĀaāEĒeēIĪiīOŌoōUŪuū",
        ['\u0306'] = "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў",
        ['\u0307'] = "CĊcċEĖeėGĠgġIİZŻzż",
        ['\u0308'] = "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії",
        ['\u030A'] = "AÅaåUŮuů",
        ['\u030B'] = "OŐoőUŰuű",
        ['\u030C'] = "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        ['\u0327'] = "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        ['\u0328'] = "AĄaąEĘeęIĮiįUŲuų",
    };

    public static string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            int place = composed.Length > 0 && Pairs.TryGetValue(letter, out string? pairs) ? pairs.IndexOf(composed[composed.Length - 1]) : -1;
            if (place >= 0 && place % 2 == 0)
            {
                composed[composed.Length - 1] = Pairs[letter][place + 1];
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }

    /// <summary>The known name as it is stored, or the given one if there is no such name.</summary>
    public static string Match(string name, IReadOnlyCollection<string> known) =>
        known.Contains(name) ? name : known.FirstOrDefault(other => Compose(other) == Compose(name)) ?? name;
}
