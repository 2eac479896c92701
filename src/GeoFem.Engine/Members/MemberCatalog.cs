namespace GeoFem.Engine;

/// <summary>Every type of member.</summary>
internal static class MemberCatalog
{
    public static IReadOnlyList<MemberType> All { get; } =
    [
        // Beams.
        Beam.Type,

        // Bars.
        Bar.Type,
        Bar.Geogrid,
        Rod.Connector,
        Rod.Prop,
        Rod.FixedEndAnchor,
        Rod.Anchor,
        Inclusion.Bolt,
        Inclusion.Nail,
        Inclusion.Pile,

        // Interfaces.
        Interface.Type,

        // Boundaries.
        Spring.Type,
        Roller.Type,
        LineTie.Type,
        Footing.Type,
        FarField.Type,
    ];

    public static MemberType? Find(string name) => All.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
