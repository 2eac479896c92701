using System.Globalization;
using System.Runtime.InteropServices;

namespace GeoFem.Meshing;

/// <summary>The entities and physical groups of a Gmsh file, which become groups and curves once all are known.</summary>
internal sealed class GmshGroups
{
    private readonly Dictionary<(int Dimension, long Tag), string> names = [];
    private readonly Dictionary<(int Dimension, long Tag), (long Parent, long[] Physicals)> entities = [];
    private readonly Dictionary<(int Dimension, long Entity, long Physical), List<int>> members = [];

    /// <summary>
    /// The list for the elements of an entity: the index of an area element, both ends of a line, or the node of a
    /// point. Version 2 gives the physical group with the element; it is zero for none, and in version 4.
    /// </summary>
    public List<int> Members(int dimension, long entity, long physical) =>
        CollectionsMarshal.GetValueRefOrAddDefault(members, (dimension, entity, physical), out _) ??= [];

    public void ReadNames(GmshStream stream)
    {
        for (int count = stream.Fit(stream.TextInteger(), 3, "names"); count > 0; count--)
        {
            (int, long) key = (int.CreateSaturating(stream.TextInteger()), stream.TextInteger());
            if (stream.QuotedName() is { Length: > 0 } name)
            {
                names[key] = name;
            }
        }
    }

    public void ReadEntities(GmshStream stream, bool partitioned)
    {
        stream.BeginData();
        if (partitioned)
        {
            stream.Size();
            for (int ghosts = stream.Fit(stream.Size(), 2, "ghost entities"); ghosts > 0; ghosts--)
            {
                _ = (stream.Integer(), stream.Integer());
            }
        }

        long[] counts = [stream.Size(), stream.Size(), stream.Size(), stream.Size()];
        for (int dimension = 0; dimension < counts.Length; dimension++)
        {
            for (int count = stream.Fit(counts[dimension], 5, "entities"); count > 0; count--)
            {
                long tag = stream.Integer();
                (long parentDimension, long parent, _) = partitioned ? (stream.Integer(), stream.Integer(), Tags(stream)) : (dimension, tag, []);
                stream.SkipReals(dimension == 0 ? 3 : 6);
                long[] physicals = Tags(stream);
                _ = dimension == 0 ? [] : Tags(stream);

                // The cut between two partitions has the groups of the surface that it cuts, and is no curve of the model.
                entities[(dimension, tag)] = parentDimension == dimension ? (parent, physicals) : (0, []);
            }
        }
    }

    public void AddTo(RawMesh mesh)
    {
        // Points come last, so that it is known which numbers the curves have taken.
        HashSet<string> curveNames = [];
        for (int dimension = 2; dimension >= 0; dimension--)
        {
            bool grouped = members.Keys.Any(key => (key.Dimension == 2) == (dimension == 2) && Resolve(key).Physicals.Length > 0);
            foreach (((int Dimension, long, long) key, List<int> list) in members.Where(entry => entry.Key.Dimension == dimension))
            {
                (long entity, long[] physicals) = Resolve(key);
                foreach (long signed in grouped ? physicals : entity > 0 ? [entity] : [])
                {
                    // A minus sign only reverses the entity within its group.
                    long tag = Math.Abs(signed);
                    string number = tag.ToString(CultureInfo.InvariantCulture);
                    string name = grouped && names.TryGetValue((dimension, tag), out string? given) ? given
                        : dimension == 0 && (!grouped || curveNames.Contains(number)) ? $"point-{number}"
                        : number;
                    if (dimension == 2)
                    {
                        mesh.Group(name).AddRange(list);
                        continue;
                    }

                    RawCurve curve = mesh.Curve(name);
                    curve.IsIncidental = !grouped;
                    if (dimension == 0)
                    {
                        curve.Points.AddRange(list);
                        continue;
                    }

                    curveNames.Add(name);
                    for (int i = 0; i < list.Count; i += 2)
                    {
                        curve.Edges.Add(signed > 0 ? (list[i], list[i + 1]) : (list[i + 1], list[i]));
                    }
                }
            }
        }
    }

    private static long[] Tags(GmshStream stream)
    {
        long[] tags = new long[stream.Fit(stream.Size(), 1, "tags")];
        for (int i = 0; i < tags.Length; i++)
        {
            tags[i] = stream.Integer();
        }

        return tags;
    }

    private (long Entity, long[] Physicals) Resolve((int Dimension, long Entity, long Physical) key) =>
        key.Physical != 0 ? (key.Entity, [key.Physical]) : entities.GetValueOrDefault((key.Dimension, key.Entity), (key.Entity, []));
}
