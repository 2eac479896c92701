using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A quantity over the mesh.</summary>
/// <param name="Name">Its name, such as displacement or stress.</param>
/// <param name="Components">The names of its components, such as x and y; none for a scalar.</param>
/// <param name="Values">All components of the first node or element, then of the next. Zero where the ground is inactive.</param>
public sealed record Field(string Name, IReadOnlyList<string> Components, ReadOnlyMemory<double> Values);

/// <summary>The state of the whole mesh at the end of a stage.</summary>
public sealed class StageFields
{
    internal StageFields(Mesh mesh, ReadOnlyMemory<int> activeElements, IReadOnlyList<Field> nodeFields, IReadOnlyList<Field> elementFields) =>
        (Mesh, ActiveElements, NodeFields, ElementFields) = (mesh, activeElements, nodeFields, elementFields);

    /// <summary>The mesh, the same in every stage.</summary>
    public Mesh Mesh { get; }

    /// <summary>The elements that are active, ascending.</summary>
    public ReadOnlyMemory<int> ActiveElements { get; }

    /// <summary>Fields with a value at every node of the mesh.</summary>
    public IReadOnlyList<Field> NodeFields { get; }

    /// <summary>Fields with a value for every element of the mesh.</summary>
    public IReadOnlyList<Field> ElementFields { get; }

    /// <summary>The fields of each case of a load-cases stage.</summary>
    public IReadOnlyDictionary<string, StageFields> Cases { get; internal set; } = new Dictionary<string, StageFields>();
}
