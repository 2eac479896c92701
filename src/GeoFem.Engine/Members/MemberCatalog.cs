namespace GeoFem.Engine;

/// <summary>Every type of member.</summary>
internal static class MemberCatalog
{
    public static IReadOnlyList<MemberType> All { get; } =
    [
        // Beams.

        // Bars.

        // Interfaces.
        Interface.Type,

        // Boundaries.
        Spring.Type,
    ];

    public static MemberType? Find(string name) => All.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
