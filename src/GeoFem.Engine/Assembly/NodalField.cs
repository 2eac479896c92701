using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A kind of unknown. The assembler takes any number of them; each is numbered apart at each of its places.</summary>
/// <param name="size">Its unknowns at one place.</param>
/// <param name="placeCount">How many places a mesh has for it.</param>
internal sealed class NodalField(int size, Func<Mesh, int> placeCount)
{
    /// <summary>x and y at each node.</summary>
    public static NodalField Displacement { get; } = new(2, mesh => mesh.NodeCount);

    /// <summary>The rotation at each node, anticlockwise, times <see cref="Ground.RotationArm"/>. A hinge is one more node.</summary>
    public static NodalField Rotation { get; } = new(1, mesh => mesh.NodeCount);

    /// <summary>x and y of each of the two incompatible modes of an element.</summary>
    public static NodalField IncompatibleMode { get; } = new(2, mesh => 2 * mesh.ElementCount);

    public int Size { get; } = size;

    public int PlaceCount(Mesh mesh) => placeCount(mesh);
}

/// <summary>Values by field and place in the mesh. Unlike a vector of unknowns, they keep their meaning when the active ground changes.</summary>
internal sealed class NodalValues(Mesh mesh)
{
    private readonly Dictionary<NodalField, double[]> fields = [];

    /// <summary>[place][component], zero at first.</summary>
    public double[] this[NodalField field] => fields.TryGetValue(field, out double[]? values) ? values : fields[field] = new double[field.Size * field.PlaceCount(mesh)];

    public IEnumerable<NodalField> Fields => fields.Keys;

    public bool Has(NodalField field) => fields.ContainsKey(field);

    public void Clear(NodalField field, int place) => fields.GetValueOrDefault(field)?.AsSpan(place * field.Size, field.Size).Clear();

    public NodalValues Clone()
    {
        var copy = new NodalValues(mesh);
        foreach ((NodalField field, double[] values) in fields)
        {
            copy.fields[field] = [.. values];
        }

        return copy;
    }
}
