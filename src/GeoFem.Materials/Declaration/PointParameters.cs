namespace GeoFem.Materials;

/// <summary>The numbers of a material at one point, each already within its bounds.</summary>
public readonly ref struct PointParameters
{
    private readonly Parameter[] declared;
    private readonly ReadOnlySpan<double> values;

    internal PointParameters(Parameter[] declared, ReadOnlySpan<double> values)
    {
        this.declared = declared;
        this.values = values;
    }

    /// <summary>The value given, or the default, or NaN for an optional parameter that is absent.</summary>
    public double this[Parameter parameter]
    {
        get
        {
            for (int i = 0; i < declared.Length; i++)
            {
                if (ReferenceEquals(declared[i], parameter))
                {
                    return values[i];
                }
            }

            throw new ArgumentException($"The model does not declare '{parameter.Name}' as a number.", nameof(parameter));
        }
    }

    /// <summary>The value of an optional parameter, or the fallback where it is absent.</summary>
    public double Or(Parameter parameter, double fallback) => this[parameter] is var value && double.IsNaN(value) ? fallback : value;
}
