using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using static GeoFem.IO.ProblemList;

namespace GeoFem.IO;

/// <summary>A table of numbers as a spreadsheet or a person saves it: any usual separator, with or without a title and a header.</summary>
internal sealed partial class NumberTable
{
    private readonly ProblemList problems;
    private readonly bool hasDecimalCommas;

    /// <exception cref="Engine.ModelException">The file cannot be read, or holds no numbers.</exception>
    public NumberTable(string path, ProblemList problems)
    {
        this.problems = problems;
        List<(int Line, string[] Cells)> lines = Split(InputText.Normalise(InputText.Read(path, problems), problems));

        // A line with a number in it is never skipped, so that a slip in the first row is not taken for a header.
        int first = lines.FindIndex(line => line.Cells.Any(cell => NumberText.TryParse(cell.Replace(',', '.'), out _)));
        Rows = first >= 0 ? lines[first..] : throw problems.Fatal(null, "The file holds no rows of numbers.", "Give one row a line, with commas between the numbers.");

        // A row of units may stand between the header and the numbers.
        int named = lines[..first].FindLastIndex(line => line.Cells.Any(cell => NameOf(cell) is "y" or "depth")), header = named >= 0 ? named : first - 1;
        Header = header >= 0 && lines[header].Cells.Length > 1 ? lines[header].Cells : null;
        HeaderLine = Header is null ? Rows[0].Line : lines[header].Line;
        Width = Math.Max(Header?.Length ?? 0, Rows[0].Cells.Length);

        // 1,250 could be either, so only a file with a comma that cannot group thousands is read with decimal commas.
        string[] numbers = [.. Rows.SelectMany(row => row.Cells).Where(cell => cell.AsSpan().ContainsAny(',', '.') && !cell.Any(letter => char.IsLetter(letter) && letter is not ('e' or 'E')))];
        hasDecimalCommas = !numbers.Any(cell => cell.Contains('.')) && numbers.Any(cell => !Thousands().IsMatch(cell));
    }

    /// <summary>The names of the columns, if it has them.</summary>
    public string[]? Header { get; }

    public int HeaderLine { get; }

    public int Width { get; }

    public List<(int Line, string[] Cells)> Rows { get; }

    /// <summary>A heading without the unit that may follow it, in lower case: "Y (m)" is "y".</summary>
    public static string NameOf(string heading) => heading.Split('(', '[')[0].Trim().ToLowerInvariant();

    /// <summary>Some columns of every row.</summary>
    /// <exception cref="Engine.ModelException">A cell is missing or is not a number.</exception>
    public double[][] Read(int[] columns) => [.. Rows.Select(row => row.Cells.Length <= (Header?.Length ?? Width)
        ? Array.ConvertAll(columns, column => Number(row.Line, column, column < row.Cells.Length ? row.Cells[column] : ""))
        : throw problems.Fatal(row.Line, $"The row has {row.Cells.Length} cells, but the table has {Header?.Length ?? Width} columns.", NumberText.CommaRemedy))];

    private double Number(int line, int column, string cell)
    {
        if (NumberText.TryParse(hasDecimalCommas ? cell.Replace(',', '.') : cell, out double value))
        {
            return value;
        }

        string name = Header is null ? $"{column + 1}" : Quote(Header[column]);
        (string cause, string remedy) = cell.Length == 0 ? ("The number is missing.", "Give it, or remove the row.") : NumberText.Explain(cell);
        throw problems.Fatal(line, $"Column {name}: {cause}", remedy);
    }

    private List<(int Line, string[] Cells)> Split(string text)
    {
        // A comment has a space after its mark, so that a row that starts with a spreadsheet's #N/A is not dropped.
        text = string.Join('\n', text.Split('\n').Select(line => line.Trim(' ') is "#" or ['#', ' ', ..] ? "" : line));
        string[] filled = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        char separator = ";\t|,".FirstOrDefault(mark => 2 * filled.Count(line => line.Contains(mark)) > filled.Length, ' ');
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        List<(int Line, string[] Cells)> lines = [];
        while (parser.Read())
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim()).Where(cell => separator != ' ' || cell.Length > 0)];
            if (cells.Any(cell => cell.Count('\n') > 2 || (cell.Contains('\n') && cell.Contains(separator))))
            {
                throw problems.Fatal(parser.RawRow, "A quoted cell that ends here runs over several rows.", "Close the quote that is left open above.");
            }

            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and int last)
            {
                lines.Add((parser.RawRow, cells[..(last + 1)]));
            }
        }

        // A table may start in any column of its sheet.
        int empty = lines.Count == 0 ? 0 : lines.Min(line => Array.FindIndex(line.Cells, cell => cell.Length > 0));
        return lines.ConvertAll(line => (line.Line, line.Cells[empty..]));
    }

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}(,[0-9]{3})+$")]
    private static partial Regex Thousands();
}
