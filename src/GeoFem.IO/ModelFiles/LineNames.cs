using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>The sides of the bounding box are keywords, so any letter case will do, unless the user has a line spelt just so.</summary>
internal sealed class LineNames(List<Region> regions, List<Line> lines, Mesh? mesh)
{
    public string Resolve(string name) =>
        name.ToLowerInvariant() is ("left" or "right" or "bottom" or "top") and var side && side != name && !IsUsers(name) ? side : name;

    private bool IsUsers(string name) =>
        regions.Exists(region => region.Name == name) || lines.Exists(line => line.Name == name) || (mesh is not null && (mesh.Curves.ContainsKey(name) || mesh.Groups.ContainsKey(name)));
}
