using System.Runtime.CompilerServices;
using GeoFem.Compute;

namespace GeoFem.Materials;

/// <summary>
/// The integration points of eight elements, one element a lane. Every array is [point][item][lane].
/// The storage is always eight lanes wide, whatever the processor: narrower kernels take it in parts, so that
/// stored state does not depend on the machine.
/// </summary>
internal unsafe struct PointBatch
{
    public const int Lanes = 8;

    public SimdWidth Width;
    public int PointCount;

    /// <summary>The items of a history: the four stresses, then the law's state variables.</summary>
    public int HistoryCount;

    public bool IsPlaneStress;
    public double TimeStep;

    /// <summary>The law's constants. A uniform material has those of one point only, and a stride of zero.</summary>
    public double* Constants;
    public int ConstantStride;

    /// <summary>Four strain increments a point. In plane stress zz is not read.</summary>
    public double* Strain;
    public double* OldHistory;
    public double* NewHistory;

    /// <summary>Output, or null: 16 entries a point, by rows. In plane stress zz is condensed out.</summary>
    public double* Tangent;

    /// <summary>Output: a byte a point, with a bit for each lane that yielded.</summary>
    public byte* Yielded;

    public readonly bool UpdateOneByOne(StressLaw law)
    {
        for (int point = 0; point < PointCount; point++)
        {
            Yielded[point] = 0;
            if (!UpdateLanes(law, point, 0xFF))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Sends some lanes of a point through the law's scalar update, and sets their bits in <see cref="Yielded"/>.</summary>
    [SkipLocalsInit]
    public readonly bool UpdateLanes(StressLaw law, int point, uint lanes)
    {
        Span<double> constants = stackalloc double[law.ConstantCount];
        Span<double> oldState = stackalloc double[HistoryCount - 4], newState = stackalloc double[HistoryCount - 4];
        scoped var at = new StressPoint { Constants = constants, OldState = oldState, NewState = newState, TimeStep = TimeStep };
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = (int)uint.TrailingZeroCount(lanes), history = (point * HistoryCount * Lanes) + lane;
            ReadLane(Constants + (point * ConstantStride) + lane, constants);
            ReadLane(OldHistory + history + (4 * Lanes), oldState);
            oldState.CopyTo(newState);
            at.OldStress = ReadLane(OldHistory + history);
            at.StrainIncrement = ReadLane(Strain + (point * 4 * Lanes) + lane);
            at.WantsTangent = Tangent != null;
            StressStatus status = IsPlaneStress ? PlaneStress.Update(law, ref at) : law.Update(ref at);
            if (status == StressStatus.Failed)
            {
                return false;
            }

            Yielded[point] = (byte)(status == StressStatus.Yielded ? Yielded[point] | (1 << lane) : Yielded[point] & ~(1 << lane));
            WriteLane(at.Stress, NewHistory + history);
            WriteLane(newState, NewHistory + history + (4 * Lanes));
            if (Tangent != null)
            {
                WriteTangent(at.Tangent, point, lane);
            }
        }

        return true;
    }

    [SkipLocalsInit]
    public readonly void ElasticOneByOne(StressLaw law)
    {
        Span<double> constants = stackalloc double[law.ConstantCount], state = stackalloc double[HistoryCount - 4];
        for (int point = 0; point < PointCount; point++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                double* history = OldHistory + (point * HistoryCount * Lanes) + lane;
                ReadLane(Constants + (point * ConstantStride) + lane, constants);
                ReadLane(history + (4 * Lanes), state);
                Stiffness elastic = law.ElasticStiffness(constants, ReadLane(history), state);
                WriteTangent(IsPlaneStress ? PlaneStress.Condense(elastic, elastic[2, 2]) : elastic, point, lane);
            }
        }
    }

    public static Voigt ReadLane(double* source) => new(source[0], source[Lanes], source[2 * Lanes], source[3 * Lanes]);

    public static void ReadLane(double* source, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = source[i * Lanes];
        }
    }

    public static void WriteLane(Voigt value, double* target) => (target[0], target[Lanes], target[2 * Lanes], target[3 * Lanes]) = value;

    public static void WriteLane(ReadOnlySpan<double> values, double* target)
    {
        for (int i = 0; i < values.Length; i++)
        {
            target[i * Lanes] = values[i];
        }
    }

    private readonly void WriteTangent(in Stiffness tangent, int point, int lane)
    {
        for (int row = 0; row < 4; row++)
        {
            WriteLane(tangent.Row(row), Tangent + (((point * 16) + (4 * row)) * Lanes) + lane);
        }
    }
}
