using YamlDotNet.Core;

namespace GeoFem.IO;

/// <summary>Finds the slip behind a syntax error. The parser says where it gave up, which is often a line or two later.</summary>
internal static class SyntaxDiagnosis
{
    /// <param name="text">The whole document.</param>
    /// <param name="error">What the parser threw.</param>
    /// <param name="lastGood">The line of the last thing that was read.</param>
    /// <param name="bracket">The line of the innermost bracket or brace still open, if one is.</param>
    public static (int Line, string Cause, string Remedy) Explain(string text, Exception error, int lastGood, int? bracket)
    {
        string[] lines = text.TrimEnd('\n').Split('\n');
        var yaml = error as YamlException;
        int start = Math.Clamp((int?)yaml?.Start.Line ?? lastGood, 1, lines.Length);
        int end = Math.Clamp((int?)yaml?.End.Line ?? lastGood + 1, start, lines.Length);
        bool saysTab = error.Message.Contains(" tab", StringComparison.OrdinalIgnoreCase);
        for (int line = Math.Clamp(lastGood, 1, start); line <= (saysTab ? lines.Length : end); line++)
        {
            string content = lines[line - 1].TrimStart(' ', '\t', '-');
            if (content is [not '#', ..] && lines[line - 1].AsSpan(0, lines[line - 1].Length - content.Length).Contains('\t'))
            {
                return (line, "The line is indented with a tab, which YAML does not allow.", "Indent with spaces.");
            }

            if (content.StartsWith("```", StringComparison.Ordinal))
            {
                return (line, "The line is a Markdown fence, copied along with the text.", "Remove the lines that start with ```.");
            }

            if (bracket is null && MissingSpace(content) is var (cause, remedy))
            {
                return (line, cause, remedy);
            }
        }

        // The parser reads such a comment as text that runs on, so it may be well above the error.
        int comment = Array.FindIndex(lines, 0, end, line => line.TrimStart() is ['/', '/' or '*', ..]);
        if (comment >= 0 || lines[start - 1].Contains(" //", StringComparison.Ordinal))
        {
            return (comment >= 0 ? comment + 1 : start, "A comment starts with a slash, which neither YAML nor JSON allows.", "Start it with # instead.");
        }

        string detail = yaml is null ? "" : $" ({error.Message.TrimEnd('.')})";
        if (error.Message.Contains("quoted scalar", StringComparison.Ordinal))
        {
            return (start, $"Quoted text is not closed, or has a backslash that starts no escape{detail}.", "Close the quotes; write a path with / or in single quotes.");
        }

        return bracket is { } opened
            ? (yaml is null ? opened : start, $"The bracket or brace opened on line {opened} is not closed, or a comma is missing inside it{detail}.",
                "Match every [ and {, and put a comma between items.")
            : (start, $"This is not valid YAML{detail}.", "Line up the keys of one level, match every bracket, and quote text that holds ': ' or starts with a symbol.");
    }

    /// <summary>The complaint about text such as "E:1e5", which YAML takes for one word; null for any other text.</summary>
    public static (string Cause, string Remedy)? MissingSpace(string text)
    {
        int colon = text.IndexOf(':');
        bool joined = colon > 0 && colon + 1 < text.Length && !char.IsWhiteSpace(text[colon + 1]) && text[..colon].All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');
        return joined ? ($"{ProblemList.Quote(text)} has no space after the colon.", $"Write {ProblemList.Quote(text.Insert(colon + 1, " "))}.") : null;
    }
}
