using GeoFem.Compute;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The constants of a law at the points of a block: [batch][point][constant][lane], or one point's if the material is uniform.</summary>
internal sealed unsafe class PointConstants : IDisposable
{
    private const int Lanes = PointBatch.Lanes;

    private readonly SolidElements elements;
    private readonly BoundMaterial material;
    private readonly WorkerTeam team;
    private readonly NativeBuffer<double> values;
    private readonly Action<int, int, int> fillRange;
    private double strengthFactor = double.NaN;
    private ParameterException? firstFault;
    private int faultAt;

    /// <exception cref="ParameterException">A parameter is impossible at some point.</exception>
    public PointConstants(SolidElements elements, BoundMaterial material, WorkerTeam team)
    {
        (this.elements, this.material, this.team, fillRange) = (elements, material, team, FillRange);
        int perPoint = material.Law.ConstantCount * Lanes;
        PointStride = material.IsUniform ? 0 : perPoint;
        values = new NativeBuffer<double>(material.IsUniform ? perPoint : (long)elements.BatchCount * elements.Formulation.PointCount * perPoint);
        SetStrengthFactor(1);
    }

    public int PointStride { get; }

    public bool HasSymmetricTangent { get; private set; }

    public double* Of(int batch) => values.Pointer + ((long)batch * elements.Formulation.PointCount * PointStride);

    public void Read(int element, int point, Span<double> constants) => PointBatch.ReadLane(Of(element / Lanes) + (point * PointStride) + (element % Lanes), constants);

    /// <summary>Divides the strength of every point by a factor.</summary>
    public void SetStrengthFactor(double factor)
    {
        if (factor == strengthFactor)
        {
            return;
        }

        (strengthFactor, HasSymmetricTangent, faultAt) = (factor, true, int.MaxValue);
        team.ForRanges(material.IsUniform ? 1 : elements.BatchCount, 32, fillRange);
        if (firstFault is not null)
        {
            throw firstFault;
        }
    }

    public void Dispose() => values.Dispose();

    private void FillRange(int firstBatch, int endBatch, int worker)
    {
        Span<double> constants = stackalloc double[material.Law.ConstantCount];
        try
        {
            for (int element = firstBatch * Lanes; element < endBatch * Lanes; element++)
            {
                for (int point = 0; point < elements.Formulation.PointCount; point++)
                {
                    Point at = elements.PositionOf(element, point);
                    material.Prepare(at.X, at.Y, strengthFactor, constants);
                    PointBatch.WriteLane(constants, Of(element / Lanes) + (point * PointStride) + (element % Lanes));
                    if (!material.Law.HasSymmetricTangent(constants))
                    {
                        HasSymmetricTangent = false;
                    }
                }
            }
        }
        catch (ParameterException fault)
        {
            // The same point is reported whichever thread finds a fault first.
            lock (values)
            {
                (firstFault, faultAt) = firstBatch < faultAt ? (fault, firstBatch) : (firstFault, faultAt);
            }
        }
    }
}
