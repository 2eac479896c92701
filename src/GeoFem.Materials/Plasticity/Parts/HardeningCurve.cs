using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace GeoFem.Materials;

/// <summary>A strength against plastic strain: straight between the rows of a table, and level after the last.</summary>
internal readonly struct HardeningCurve : IFunction
{
    private readonly double[] strains, values, slopes;

    private HardeningCurve(double[] strains, double[] values)
    {
        (this.strains, this.values, slopes) = (strains, values, new double[strains.Length]);
        for (int i = 0; i + 1 < strains.Length; i++)
        {
            slopes[i] = (values[i + 1] - values[i]) / (strains[i + 1] - strains[i]);
        }
    }

    /// <summary>False for the default value, which stands for a table that the material does not give.</summary>
    public bool IsGiven => strains is not null;

    public double First => values[0];

    public double Least => values.Min();

    public bool Softens => IsGiven && slopes.Min() < 0;

    /// <summary>Declares the table that may stand in for a number, named after it: <c>c_table</c> for <c>c</c>.</summary>
    public static Parameter TableFor(Parameter number) =>
        new($"{number.Name}_table", $"-, {number.Unit}", $"rows of plastic_strain and {number.Name}, from a strain of 0, in place of {number.Name}")
        {
            Columns = ["plastic_strain", number.Name],
            Optional = true,
        };

    /// <summary>Reads the table if it is given, and then refuses the number. Values are checked against the number's bounds, then scaled.</summary>
    public static HardeningCurve Read(LawSettings settings, Parameter table, Parameter number, double scale = 1)
    {
        IReadOnlyList<IReadOnlyList<double>> rows = settings.TableOf(table);
        if (rows.Count == 0)
        {
            return default;
        }

        settings.Refuse($"with {table.Name}", number);
        for (int i = 0; i < rows.Count; i++)
        {
            if (i == 0 ? rows[0][0] != 0 : rows[i][0] <= rows[i - 1][0])
            {
                throw new ParameterException(table.Name, Invariant($"Row {i + 1} of {table.Name} has the plastic strain {rows[i][0]:G6}."), "Start at 0, and let the strain grow from row to row.");
            }

            if (!number.Bounds.Contains(rows[i][1]))
            {
                throw new ParameterException(table.Name, Invariant($"Row {i + 1} of {table.Name} has {number.Name} = {rows[i][1]:G6}."), $"It must be {number.Bounds}.");
            }
        }

        return new([.. rows.Select(row => row[0])], [.. rows.Select(row => scale * row[1])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of<T>(T strain)
        where T : unmanaged, IReal<T> => T.Map(strain, this);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Slope, double Curvature) At(double x)
    {
        int row = 0;
        for (int end = strains.Length; end - row > 1;)
        {
            int middle = (row + end) / 2;
            (row, end) = strains[middle] <= x ? (middle, end) : (row, middle);
        }

        return x < 0 ? (values[0], 0, 0) : (values[row] + (slopes[row] * (x - strains[row])), slopes[row], 0);
    }
}
