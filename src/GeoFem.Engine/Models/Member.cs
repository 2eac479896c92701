using System.Collections.ObjectModel;
using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>
/// Something that lies on a line: a beam, a bar, an interface, or a boundary such as a spring. Stages switch it on
/// and off by name, like a region.
/// </summary>
/// <param name="Name">Its name, which no region or other member has.</param>
/// <param name="Type">Its type, as <c>geofem members</c> lists them.</param>
/// <param name="Line">The name of its line.</param>
public sealed record Member(string Name, string Type, string Line)
{
    /// <summary>The parameters of its type, by name.</summary>
    public IReadOnlyDictionary<string, ParameterValue> Parameters { get; init; } = ReadOnlyDictionary<string, ParameterValue>.Empty;
}
