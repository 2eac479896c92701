using System.Globalization;
using static GeoFem.IO.ProblemList;

namespace GeoFem.IO;

/// <summary>The one place where text of an input file becomes a number. No locale has a say.</summary>
internal static class NumberText
{
    public const string CommaRemedy = "Use a point for decimals and nothing between thousands, as in 0.3 or 12000.";

    public static string CommaCause(string text) => $"{Quote(text)} has a comma, which could be a decimal comma or a thousands separator.";

    /// <summary>Reads a finite decimal number. The minus sign of typeset text counts as a hyphen.</summary>
    public static bool TryParse(string text, out double value) =>
        double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Why <see cref="TryParse"/> refused some text.</summary>
    public static (string Cause, string Remedy) Explain(string text)
    {
        text = text.Trim();
        if (text.TrimStart('+', '-', '.').ToUpperInvariant() is "NAN" or "INF" or "INFINITY" or "∞" || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            return ($"{Quote(text)} is not a finite number.", "Give a finite value; NaN and infinity are not accepted.");
        }

        int length = Math.Min(text.Length, 40);
        while (length > 0 && !TryParse(text[..length], out _))
        {
            length--;
        }

        string rest = text[length..].TrimStart();
        return (length, rest) switch
        {
            ( > 0, [',', >= '0' and <= '9', ..]) => (CommaCause(text), CommaRemedy),
            ( > 0, ['_' or '\'' or '.' or '\u202F' or '\u2009' or (>= '0' and <= '9'), ..]) =>
                ($"{Quote(text)} has a separator inside the number.", "Write one number with nothing between thousands, and put commas between numbers."),
            ( > 0, [var first, ..]) when (char.IsLetter(first) || first is '%' or '°') && rest is not ([_, '+' or '-' or (>= '0' and <= '9'), ..] or "e" or "E") =>
                ($"{Quote(text)} has a unit after the number.", "Give the number alone, in the units of the file; angles are degrees."),
            _ => ($"{Quote(text)} is not a number.", "Write it like 20, -0.35 or 1e5."),
        };
    }
}
