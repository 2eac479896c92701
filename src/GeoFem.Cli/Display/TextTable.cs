namespace GeoFem.Cli;

/// <summary>Rows of text under headings. A heading that starts with &gt; marks a column of numbers, which is set flush right.</summary>
internal sealed class TextTable(params string[] headings)
{
    public string[] Headings { get; } = Array.ConvertAll(headings, heading => heading.TrimStart('>'));

    public List<string[]> Rows { get; } = [];

    /// <summary>The column whose words are coloured as verdicts on a terminal, if there is one.</summary>
    public int VerdictColumn { get; init; } = -1;

    public bool IsNumeric(int column) => headings[column].StartsWith('>');

    public void Add(params string[] cells) => Rows.Add(Array.ConvertAll(cells, Terminal.Printable));

    /// <summary>The length of the longest text in each column.</summary>
    public int[] Widths()
    {
        int[] widths = new int[Headings.Length];
        foreach (string[] line in Rows.Prepend(Headings))
        {
            for (int column = 0; column < line.Length; column++)
            {
                widths[column] = Math.Max(widths[column], line[column].Length);
            }
        }

        return widths;
    }

    public void WritePlain(TextWriter output)
    {
        int[] widths = Widths();
        foreach (string[] line in Rows.Prepend(Headings))
        {
            output.WriteLine(string.Join("  ", line.Select((cell, column) => IsNumeric(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    public void WriteMarkdown(TextWriter output)
    {
        void Line(IEnumerable<string> cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");

        Line(Headings);
        Line(Headings.Select((_, column) => IsNumeric(column) ? "---:" : "---"));
        foreach (string[] row in Rows)
        {
            Line(row.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)));
        }
    }
}
