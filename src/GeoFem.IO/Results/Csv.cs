using System.Globalization;

namespace GeoFem.IO;

/// <summary>Cells of a comma-separated file, quoted as RFC 4180 asks.</summary>
internal static class Csv
{
    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public static string Text(string text)
    {
        if (text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        // Where the comma is the decimal mark, spreadsheets split at semicolons.
        return text.Any(letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>The shortest digits that read back exactly; an empty cell for what is not finite.</summary>
    public static string Number(double value) => double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
