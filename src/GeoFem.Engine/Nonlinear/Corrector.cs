namespace GeoFem.Engine;

/// <summary>Drives a trial increment to equilibrium at a fixed factor, without committing anything.</summary>
internal abstract class Corrector
{
    /// <summary>The iterations of a step that is neither easy nor hard for it; steps are sized to keep near this.</summary>
    public abstract int UsualIterations { get; }

    public static Corrector For(Iteration iteration, Balance balance) => iteration switch
    {
        Iteration.InitialStiffness => new AndersonCorrector(balance),
        _ => new NewtonCorrector(balance, iteration),
    };

    /// <summary>Starts from the predicted increment. False if it gives up, which proves nothing about the ground.</summary>
    public abstract bool Correct();
}
