using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>The units of a model. Gravity and the weight of water follow from them; nothing else is converted.</summary>
/// <param name="Length">m, cm, mm, ft or in.</param>
/// <param name="Force">N, kN, MN, GN, lbf or kip.</param>
/// <param name="Time">s, min, h, day or year.</param>
public sealed record Units(string Length = "m", string Force = "kN", string Time = "s")
{
    internal static readonly (string Name, double Size)[] Metres = [("m", 1), ("cm", 0.01), ("mm", 0.001), ("ft", 0.3048), ("in", 0.0254)];
    internal static readonly (string Name, double Size)[] Kilonewtons =
        [("N", 1e-3), ("kN", 1), ("MN", 1e3), ("GN", 1e6), ("lbf", 4.4482216152605e-3), ("kip", 4.4482216152605)];
    internal static readonly (string Name, double Size)[] Seconds = [("s", 1), ("min", 60), ("h", 3600), ("day", 86400), ("year", 31557600)];

    /// <summary>9.81 kN/m3 in these units.</summary>
    internal double WaterWeight => 9.81 * Scale.Kilopascal / Scale.Metre;

    internal UnitScale Scale =>
        new(SizeOf(Length, Metres) * SizeOf(Length, Metres) / SizeOf(Force, Kilonewtons), 1 / SizeOf(Time, Seconds), 1 / SizeOf(Length, Metres));

    /// <summary>The size of a unit in one of the lists; zero if it is not there. mN is not taken for MN.</summary>
    internal static double SizeOf(string name, (string Name, double Size)[] known) =>
        name == "mN" ? 0 : Array.Find(known, unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Size;

    /// <summary>A problem for each unit that is not known.</summary>
    internal List<ModelProblem> Problems()
    {
        List<ModelProblem> problems = [];
        Check("length", Length, Metres);
        Check("force", Force, Kilonewtons);
        Check("time", Time, Seconds);
        return problems;

        void Check(string key, string name, (string Name, double Size)[] known)
        {
            if (SizeOf(name, known) == 0)
            {
                problems.Add(new(["units", key], $"'{name}' is not a known unit of {key}.", $"Use one of {string.Join(", ", known.Select(unit => unit.Name))}."));
            }
        }
    }
}
