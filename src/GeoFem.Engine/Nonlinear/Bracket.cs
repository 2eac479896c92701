namespace GeoFem.Engine;

/// <summary>What is known about the factors above the last equilibrium, and how closely collapse is to be placed among them.</summary>
internal sealed class Bracket(Course course, Balance balance)
{
    private const double None = double.PositiveInfinity;

    /// <summary>The least factor at which a mechanism was found.</summary>
    public double Collapsed { get; set; } = course.KnownCollapse;

    /// <summary>The least factor at which relaxation ran out of iterations.</summary>
    public double Undecided { get; set; } = None;

    /// <summary>The least factor at which the corrector failed, where collapse is sought.</summary>
    public double Failed { get; set; } = None;

    /// <summary>
    /// Whether the ground has shown the instability of non-associated flow. Near collapse it then sticks and slips
    /// over a band of about one per cent, so a finer bracket would mean nothing.
    /// </summary>
    public bool IsRough { get; set; }

    public double Reached => balance.CommittedFactor;

    public double Ceiling => Math.Min(Collapsed, Math.Min(Undecided, Failed));

    /// <summary>The spacing of the factors that are tried near collapse: 1, 2 or 5 times a power of ten.</summary>
    public double Resolution
    {
        get
        {
            if (!course.SeeksCollapse)
            {
                return course.Resolution;
            }

            double most = (IsRough ? 0.006 : 0.002) * Math.Max(Reached, 1e-9 * course.FirstStep), power = Math.Pow(10, Math.Floor(Math.Log10(most) + 1e-9));
            return power * (most >= 4.999 * power ? 5 : most >= 1.999 * power ? 2 : 1);
        }
    }

    /// <summary>Whether a mechanism is known close enough above. One that is barely overloaded takes long to show itself.</summary>
    public bool IsNarrow => Collapsed - Reached <= (course.SeeksCollapse ? 0.025 * Reached : 10 * Resolution);

    public bool IsClosed => IsNext(Collapsed) || (IsNext(Ceiling) && IsNarrow);

    /// <summary>Whether nothing worth trying lies between the last equilibrium and a factor.</summary>
    public bool IsNext(double factor) => factor - Reached <= (course.SeeksCollapse ? 1.5 : 1.001) * Resolution;

    /// <summary>
    /// A factor to try, about a step above the last equilibrium and at most halfway to a ceiling. Where collapse is
    /// sought it is a round number, so that round-off seldom changes the answer.
    /// </summary>
    public double Next(double step, double ceiling)
    {
        double target = Reached + Math.Min(step, (ceiling - Reached) / 2), spacing = Resolution;
        if (!course.SeeksCollapse || Reached == 0)
        {
            return target;
        }

        double count = Math.Max(Math.Floor((target / spacing) + 1e-6), Math.Floor((Reached / spacing) + 1.499));
        return (double)(decimal)(count * spacing);
    }

    /// <summary>Forgets the doubts that a new equilibrium has passed.</summary>
    public void Advance() => (Undecided, Failed) = (Undecided <= Reached ? None : Undecided, Failed <= Reached ? None : Failed);
}
