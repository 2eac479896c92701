using GeoFem.Materials;
using static GeoFem.Engine.BeamParameters;

namespace GeoFem.Engine;

/// <summary>A section as fibres of concrete and steel, each under stress along the beam alone.</summary>
internal sealed class Layers
{
    // Each is two fibres, at its Gauss points, so that the elastic stiffness is exact.
    private const int SlicesInDepth = 24;

    private readonly List<Fibre> fibres = [];
    private readonly double tensile, opening, crushing;

    /// <exception cref="ParameterException">The section is impossible.</exception>
    public Layers(MemberSettings settings, double spacing)
    {
        (tensile, opening, crushing) = (settings.Number(Tensile), settings.Number(Opening), settings.Number(Crushing));
        double concrete = settings.Number(ConcreteModulus), steel = settings.Number(SteelModulus), strength = settings.Number(Compressive), yield = settings.Number(Yield);
        if (crushing < strength / concrete)
        {
            throw new ParameterException(Crushing.Name, "The concrete would crush before it reaches its strength.", "Give a crushing_strain above fc / Ec, and check the units of both.");
        }

        double[] faces = [.. settings.Given.TableOf(Concrete).Concat(settings.Given.TableOf(Steel)).SelectMany(row => row.Take(2))];
        Slice(Concrete, concrete, strength);
        Slice(Steel, steel, yield);
        foreach (IReadOnlyList<double> row in settings.Given.TableOf(Bars))
        {
            fibres.Add(row[1] > 0 && row[0] >= faces.Min() && row[0] <= faces.Max()
                ? new Fibre(row[0], row[1] / spacing, steel, settings.Given.Has(BarYield) ? settings.Number(BarYield) : yield, IsConcrete: false)
                : throw new ParameterException(Bars.Name, "A layer of bars has no area, or lies outside the section.", "Give rows [offset, area], with the offset measured from the line."));
        }

        Elastic = (fibres.Sum(fibre => fibre.Modulus * fibre.Area), -fibres.Sum(fibre => fibre.Modulus * fibre.Area * fibre.Offset), fibres.Sum(fibre => fibre.Modulus * fibre.Area * fibre.Offset * fibre.Offset));

        void Slice(Parameter table, double modulus, double limit)
        {
            foreach (IReadOnlyList<double> row in settings.Given.TableOf(table))
            {
                if (row[0] == row[1] || row[2] <= 0)
                {
                    throw new ParameterException(table.Name, $"A rectangle of {table.Name} has no area.", "Give rows [from, to, width], with two offsets that differ and a width above 0.");
                }

                int slices = (int)Math.Ceiling((SlicesInDepth * Math.Abs(row[1] - row[0]) / (faces.Max() - faces.Min())) - 1e-9);
                double depth = (row[1] - row[0]) / slices;
                fibres.AddRange(
                    from slice in Enumerable.Range(0, slices)
                    from point in IntegrationRule.Line(2)
                    select new Fibre(row[0] + (depth * (slice + ((1 + point.At) / 2))), Math.Abs(depth) * row[2] / (2 * spacing), modulus, limit, table == Concrete));
            }
        }
    }

    /// <summary>The derivatives of N by strain, of either by the other's, and of M by curvature, before any damage.</summary>
    public (double Axial, double Coupling, double Bending) Elastic { get; }

    /// <summary>A history is the strain and the curvature, then for each fibre its plastic strain and its greatest stretch beyond that.</summary>
    public int HistorySize => 2 + (2 * fibres.Count);

    /// <summary>The forces at the strain and curvature of a history, which is brought up to date. True if any fibre is not elastic.</summary>
    public bool Respond(Span<double> history, out double force, out double moment, out (double Axial, double Coupling, double Bending) tangent)
    {
        bool hasYielded = false;
        (force, moment, tangent) = (0, 0, default);
        for (int i = 0; i < fibres.Count; i++)
        {
            Fibre fibre = fibres[i];
            double strain = history[0] - (fibre.Offset * history[1]);
            (double stress, double slope) = fibre.IsConcrete ? InConcrete(fibre, strain, ref history[2 + (2 * i)], ref history[3 + (2 * i)]) : InSteel(fibre, strain, ref history[2 + (2 * i)]);
            (force, moment, hasYielded) = (force + (stress * fibre.Area), moment - (stress * fibre.Area * fibre.Offset), hasYielded || slope != fibre.Modulus);
            slope *= fibre.Area;
            tangent = (tangent.Axial + slope, tangent.Coupling - (slope * fibre.Offset), tangent.Bending + (slope * fibre.Offset * fibre.Offset));
        }

        return hasYielded;
    }

    /// <summary>The parts of the concrete that have cracked and that have crushed, and the part of the steel that has yielded.</summary>
    public double[] Damage(double[] history) =>
    [
        PartOf(true, i => history[3 + (2 * i)] * fibres[i].Modulus > tensile),
        PartOf(true, i => -history[2 + (2 * i)] > crushing - (fibres[i].Strength / fibres[i].Modulus)),
        PartOf(false, i => history[2 + (2 * i)] != 0),
    ];

    private static (double Stress, double Slope) InSteel(Fibre fibre, double strain, ref double plastic)
    {
        double stress = fibre.Modulus * (strain - plastic);
        if (Math.Abs(stress) <= fibre.Strength)
        {
            return (stress, fibre.Modulus);
        }

        stress = Math.CopySign(fibre.Strength, stress);
        plastic = strain - (stress / fibre.Modulus);
        return (stress, 0);
    }

    private (double Stress, double Slope) InConcrete(Fibre fibre, double strain, ref double plastic, ref double widest)
    {
        double stretch = strain - plastic, cracking = tensile / fibre.Modulus;
        if (stretch <= 0)
        {
            double left = Math.Clamp(2 + (strain / crushing), 0, 1), limit = -fibre.Strength * left;
            if (fibre.Modulus * stretch >= limit)
            {
                return (fibre.Modulus * stretch, fibre.Modulus);
            }

            plastic = strain - (limit / fibre.Modulus);
            return (limit, left is > 0 and < 1 ? -fibre.Strength / crushing : 0);
        }

        // A crack closes along the secant.
        bool opens = stretch > widest;
        widest = Math.Max(widest, stretch);
        if (widest <= cracking)
        {
            return (fibre.Modulus * stretch, fibre.Modulus);
        }

        double softening = -fibre.Modulus / (opening - 1), carried = Math.Max(0, tensile + (softening * (widest - cracking)));
        return (carried * stretch / widest, opens && carried > 0 ? softening : carried / widest);
    }

    private double PartOf(bool concrete, Func<int, bool> counts) =>
        fibres.Where((fibre, i) => fibre.IsConcrete == concrete && counts(i)).Sum(fibre => fibre.Area) / (fibres.Where(fibre => fibre.IsConcrete == concrete).Sum(fibre => fibre.Area) + double.Epsilon);

    private readonly record struct Fibre(double Offset, double Area, double Modulus, double Strength, bool IsConcrete);
}
