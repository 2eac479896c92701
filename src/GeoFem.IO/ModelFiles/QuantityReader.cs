using GeoFem.Engine;
using GeoFem.Materials;
using static GeoFem.IO.ProblemList;

namespace GeoFem.IO;

/// <summary>Reads a number that may vary with position: by gradient, profile, grid or map.</summary>
internal static class QuantityReader
{
    private static readonly string[] GradientKeys = ["value", "at_y", "per_depth", "at_x", "per_x"], Keys = [.. GradientKeys, "profile", "grid", "map", "column"];

    /// <summary>The quantity; NaN everywhere after a problem.</summary>
    public static Quantity Read(Field field)
    {
        if (field.Node is not YamlMap)
        {
            return field.Number("a number, {value, at_y, per_depth}, or a profile, grid or map");
        }

        Section section = field.Section(Keys);
        Field? form = section.OneOf(["profile", "grid", "map"], required: false);
        string[] allowed = form?.Key switch { null => GradientKeys, "profile" => ["at_y", "column"], "map" => ["column"], _ => [] };
        foreach (string key in GradientKeys.Append("column").Except(allowed))
        {
            section[key]?.Report($"'{key}' has no effect in a {form?.Key ?? "gradient"}.", "Remove it.");
        }

        return form?.Key switch
        {
            null => ReadGradient(section),
            "grid" => ReadGrid(form),
            _ => ReadRows(form, section["column"], form.Key == "profile" ? section["at_y"]?.Number() : null),
        } ?? double.NaN;
    }

    private static DepthGradient ReadGradient(Section gradient)
    {
        bool inX = (gradient["at_x"] ?? gradient["per_x"]) is not null, inY = !inX || (gradient["at_y"] ?? gradient["per_depth"]) is not null;
        double Number(bool isNeeded, string key, string what) => isNeeded ? gradient.Required(key, what).Number() : 0;
        return new DepthGradient(
            Number(true, "value", "the value at the level at_y"), Number(inY, "at_y", "the level where the value holds"), Number(inY, "per_depth", "the increase for each unit of depth"))
        {
            AtX = Number(inX, "at_x", "the x where the value holds"),
            PerX = Number(inX, "per_x", "the increase for each unit to the right"),
        };
    }

    private static Quantity? ReadGrid(Field field)
    {
        Section grid = field.Section("x", "y", "values");
        double[] Axis(string key)
        {
            Field axis = grid.Required(key, $"the {key} of each line of the grid");
            Field[] items = axis.Items("a list of two numbers at least", 2);
            double[] coordinates = Array.ConvertAll(items, item => item.Number());
            bool isSound = items.Length > 0 && coordinates.All(double.IsFinite)
                && Reporting(() => DepthProfile.IsRising(coordinates, key, mostAlike: 1) ? 1 : 0, (row, cause, remedy) => (row is int at ? items[at] : axis).Report(cause, remedy)) is not null;
            return isSound ? coordinates : [];
        }

        double[] x = Axis("x"), y = Axis("y");
        Field values = grid.Required("values", "a row for each y, with a value for each x");
        double[][] rows = x is [] || y is [] ? [] : Array.ConvertAll(values.Tuple(y.Length, $"{y.Length} rows, one for each y"), row => Numbers(row, x.Length, $"{x.Length} values, one for each x"));
        return IsSound(rows) ? Reporting(() => new GridMap(x, y, rows), (_, cause, remedy) => values.Report(cause, remedy)) : null;
    }

    private static Quantity? ReadRows(Field form, Field? column, double? surface)
    {
        string[] coordinates = form.Key == "map" ? ["x", "y"] : surface is null ? ["y"] : ["depth"];
        Quantity Build(double[][] rows) => form.Key == "map"
            ? new PointMap(Array.ConvertAll(rows, row => (row[0], row[1], row[2])))
            : new DepthProfile(Array.ConvertAll(rows, row => (surface - row[0] ?? row[0], row[1])));

        string shape = $"[{string.Join(", ", coordinates)}, value]", what = $"a list of rows {shape}, or the path of a CSV file";
        if (form.Node is not YamlScalar)
        {
            column?.Report("'column' has no effect without a file.", "Remove it.");
            Field[] items = GeometryReader.ReadEach(form, what, 1, item => item);
            double[][] rows = Array.ConvertAll(items, item => Numbers(item, coordinates.Length + 1, $"a row {shape}"));
            return IsSound(rows) && surface is not double.NaN ? Reporting(() => Build(rows), (row, cause, remedy) => (row is int at ? items[at] : form).Report(cause, remedy)) : null;
        }

        if (form.ExistingFile($"{form.Key} file", what) is not { } path || surface is double.NaN)
        {
            return null;
        }

        var problems = new ProblemList(path);
        try
        {
            var table = new NumberTable(path, problems);
            double[][] rows = table.Read(ColumnsOf(table, coordinates, column?.Text(), problems));
            form.Problems.Warnings.AddRange(problems.Warnings);
            return Reporting(() => Build(rows), (row, cause, remedy) => throw problems.Fatal(row is int at ? table.Rows[at].Line : null, cause, remedy));
        }
        catch (ModelException fault)
        {
            form.Problems.Add(fault.Problems[0] with { Path = form.Path });
            return null;
        }
    }

    // With a header the coordinates are found by name, so that neither their order nor the sense of depth is ever guessed.
    private static int[] ColumnsOf(NumberTable table, string[] coordinates, string? wanted, ProblemList problems)
    {
        ModelException Fault(string cause, string remedy) => problems.Fatal(table.HeaderLine, cause, remedy);
        string shape = $"{string.Join(", ", coordinates)}, value";
        if (table.Header is not { } header)
        {
            return table.Width == coordinates.Length + 1 && wanted is null
                ? [.. Enumerable.Range(0, table.Width)]
                : throw Fault($"The table has no header, and {table.Width} column(s).", $"Give exactly the columns {shape}, or add a header and name one with 'column'.");
        }

        string known = string.Join(", ", header.Select(Quote));
        int Find(string name, string remedy)
        {
            int[] exact = [.. Enumerable.Range(0, header.Length).Where(index => header[index] == name)];
            return (exact is [] ? [.. Enumerable.Range(0, header.Length).Where(index => NumberTable.NameOf(header[index]).Equals(name, StringComparison.OrdinalIgnoreCase))] : exact) switch
            {
                [var only] => only,
                [] => throw Fault($"There is no column {Quote(name)} among {known}.", remedy),
                _ => throw Fault($"There are several columns {Quote(name)}.", "Give each a name of its own."),
            };
        }

        int[] places = Array.ConvertAll(coordinates, name => Find(
            name, coordinates.Length > 1 ? "Name the coordinates x and y." : "Name the level y; or name the depth 'depth', and give the level that it starts from as at_y."));
        int[] others = [.. Enumerable.Range(0, header.Length).Except(places).Where(index => header[index].Length > 0)];
        return [.. places, wanted is not null ? Find(wanted, "Give one of them as 'column'.")
            : others is [var value] ? value
            : throw Fault($"The columns are {known}, so it is not clear which holds the values.", $"Name it with 'column', or give exactly the columns {shape}.")];
    }

    private static double[] Numbers(Field row, int count, string what) => Array.ConvertAll(row.Tuple(count, what), cell => cell.Number());

    private static bool IsSound(double[][] rows) => rows.Length > 0 && rows.All(row => row.All(double.IsFinite));

    private static Quantity? Reporting(Func<Quantity> build, Action<int?, string, string> report)
    {
        try
        {
            return build();
        }
        catch (RowException fault)
        {
            report(fault.Row, fault.Cause, fault.Remedy);
            return null;
        }
    }
}
