using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// Elements with one, two and three unknowns at each of three nodes, and made-up matrices. Every third element
/// counts as yielding, and adds a second matrix.
/// </summary>
internal sealed unsafe class MixedBlock(Mesh mesh, bool isSymmetric) : ElementBlock(mesh.ElementCount, [.. Enumerable.Range(0, 9).Select(slot => Fields[slot % 3])])
{
    private const int Size = 18;
    private static readonly NodalField[] Fields = [new(1, mesh => mesh.NodeCount), new(3, mesh => mesh.NodeCount), NodalField.Displacement];

    public override int PointsPerElement => 1;

    public override int ScratchSize => 0;

    public override bool HasConstantElasticity => true;

    public override bool HasSymmetricTangent => isSymmetric;

    public override bool IsYielding => true;

    /// <summary>The force, summed one entry at a time without the assembler.</summary>
    public double[] PlainForce(Numbering numbering, double[] values)
    {
        double[] force = new double[values.Length];
        for (int element = 0; element < Count; element++)
        {
            int[] unknowns = [.. Slots.SelectMany((field, slot) => Enumerable.Range(numbering.UnknownsOf(field)[mesh.NodesOf(element)[slot / 3]], field.Size))];
            for (int i = 0; i < Size * Size; i++)
            {
                force[unknowns[i / Size]] += Entry(element, i / Size, i % Size, 0, 1) * values[unknowns[i % Size]];
            }
        }

        return force;
    }

    public override void GetPlaces(int element, Span<int> places)
    {
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            places[slot] = mesh.NodesOf(element)[slot / 3];
        }
    }

    public override Point PositionOf(int element, int slot) => mesh.Points[mesh.NodesOf(element)[slot / 3]];

    public override uint YieldingLanes(int batch) => (uint)Enumerable.Range(0, Lanes).Sum(lane => Yields((batch * Lanes) + lane) ? 1 << lane : 0);

    public override bool Respond(int batch, Workspace workspace)
    {
        for (int i = 0; i < Size * Lanes; i++)
        {
            (int row, int lane) = Math.DivRem(i, Lanes);
            workspace.Force[i] = Enumerable.Range(0, Size).Sum(column => Entry((batch * Lanes) + lane, row, column, 0, 1) * workspace.Values[(column * Lanes) + lane]);
        }

        return true;
    }

    public override void Stiffness(int batch, Workspace workspace, in StiffnessBlend blend)
    {
        double* target = workspace.Matrix;
        for (int a = 0, top = 0; a < Slots.Length; top += Slots[a++].Size)
        {
            for (int i = 0; i < Size * Slots[a].Size * Lanes; i++)
            {
                (int column, int row) = Math.DivRem(i / Lanes, Slots[a].Size);
                *target++ = Entry((batch * Lanes) + (i % Lanes), top + row, column, blend.Elastic, blend.Tangent);
            }
        }
    }

    public override void RespondElastically(int batch, Workspace workspace) => throw new NotSupportedException();

    public override void CommittedForce(int batch, Workspace workspace) => throw new NotSupportedException();

    public override void Measure(int batch, Workspace workspace, Yardstick yardstick) => throw new NotSupportedException();

    public override void Commit() => throw new NotSupportedException();

    public override IBlockSnapshot NewSnapshot() => throw new NotSupportedException();

    public override void Dispose()
    {
    }

    private static bool Yields(int element) => element % 3 == 0;

    private double Entry(int element, int row, int column, double elastic, double tangent)
    {
        double constant = row == column ? 2 * Size : Math.Sin(element + (row * column) + row + column);
        double departure = Yields(element) ? Math.Cos(element + (row * column) + (isSymmetric ? 0 : 2 * row)) : 0;
        return (elastic * constant) + (tangent * (constant + departure));
    }
}
