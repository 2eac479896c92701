namespace GeoFem.Engine;

internal static class Tracing
{
    public static readonly int Level = int.Parse(Environment.GetEnvironmentVariable("GEOFEM_TRACE") ?? "0", System.Globalization.CultureInfo.InvariantCulture);

    public static double Knob(string name, double usual) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : usual;

    public static void Log(FormattableString text)
    {
        if (Level > (text.Format.StartsWith("     ", StringComparison.Ordinal) ? 1 : 0))
        {
            Console.Error.WriteLine(FormattableString.Invariant(text));
        }
    }
}
