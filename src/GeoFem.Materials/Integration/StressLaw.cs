namespace GeoFem.Materials;

/// <summary>What strength reduction does to a law.</summary>
public enum StrengthRule
{
    /// <summary>It never fails, so there is nothing to reduce.</summary>
    Unlimited,

    /// <summary><see cref="StressLaw.Prepare"/> divides its strength by the factor.</summary>
    Reducible,

    /// <summary>It has a strength but no rule to reduce it, so strength reduction is refused.</summary>
    Irreducible,
}

/// <summary>
/// The stress-point law of one material: a pure function of constants, old state and strain increment. It knows
/// nothing of elements, keeps nothing between calls, allocates nothing, and is called from many threads at once.
/// </summary>
public abstract class StressLaw
{
    /// <summary>How many numbers <see cref="Prepare"/> writes.</summary>
    public abstract int ConstantCount { get; }

    /// <summary>The names of the state variables, as the results call them.</summary>
    public virtual IReadOnlyList<string> StateVariables => [];

    /// <summary>What strength reduction does to it.</summary>
    public virtual StrengthRule Strength => StrengthRule.Irreducible;

    /// <summary>
    /// Whether <see cref="ElasticStiffness"/> depends on the constants alone, and is the tangent of every
    /// elastic increment. Elements that stay elastic are then assembled and factored once.
    /// </summary>
    public virtual bool HasConstantElasticity => false;

    /// <summary>Turns the parameters of a point into the constants that the other methods read.</summary>
    /// <param name="parameters">The numbers at the point.</param>
    /// <param name="strengthFactor">What the strength is divided by; 1 except in strength reduction.</param>
    /// <param name="constants">The <see cref="ConstantCount"/> numbers to fill.</param>
    /// <exception cref="ParameterException">The parameters are impossible together.</exception>
    public abstract void Prepare(PointParameters parameters, double strengthFactor, Span<double> constants);

    /// <summary>Whether every tangent is symmetric, which halves the work of the solver.</summary>
    public virtual bool HasSymmetricTangent(ReadOnlySpan<double> constants) => false;

    /// <summary>The ratio of horizontal to vertical stress for a K0 stage, where the material gives none.</summary>
    /// <param name="constants">The constants of the point.</param>
    /// <param name="overburden">The vertical effective stress, positive in compression.</param>
    public virtual double DefaultK0(ReadOnlySpan<double> constants, double overburden)
    {
        Voigt stress = -overburden * Voigt.Identity;
        Span<double> state = stackalloc double[StateVariables.Count];
        Initialise(constants, stress, state);
        Stiffness elastic = ElasticStiffness(constants, stress, state);
        return elastic[0, 1] / elastic[1, 1];
    }

    /// <summary>Sets the state variables, which arrive as zeros, for a point that starts its life under a stress.</summary>
    public virtual void Initialise(ReadOnlySpan<double> constants, Voigt stress, Span<double> state)
    {
    }

    /// <summary>The stiffest response from a state, which is that of unloading. Symmetric and positive definite.</summary>
    public abstract Stiffness ElasticStiffness(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state);

    /// <summary>Integrates one increment.</summary>
    public abstract StressStatus Update(ref StressPoint point);

    /// <summary>
    /// How far a stress lies outside the elastic domain of a state, in units of stress: the largest of the yield
    /// functions, the cut-off among them. Negative infinity for a law that never yields; NaN for one that does not say.
    /// </summary>
    internal virtual double YieldExcess(ReadOnlySpan<double> constants, Voigt stress, ReadOnlySpan<double> state) =>
        Strength == StrengthRule.Unlimited ? double.NegativeInfinity : double.NaN;

    /// <summary>Integrates the points of a batch of elements; false if any failed.</summary>
    internal virtual bool UpdateBatch(in PointBatch batch) => batch.UpdateOneByOne(this);

    /// <summary>Writes the elastic stiffness at the old state of every point of a batch as its tangent.</summary>
    internal virtual void StoreElasticTangents(in PointBatch batch) => batch.ElasticOneByOne(this);
}
