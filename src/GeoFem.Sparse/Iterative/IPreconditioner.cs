namespace GeoFem.Sparse;

/// <summary>A matrix M that is near an <see cref="OrderedMatrix"/> and cheap to solve with. It is definite if that is.</summary>
internal unsafe interface IPreconditioner
{
    /// <summary>Size and work of the latest <see cref="Build"/>.</summary>
    FactorStatistics Statistics { get; }

    /// <summary>How long the residual may stand still before an iteration gives up, in iterations per node across the mesh.</summary>
    int Patience { get; }

    /// <summary>Follows the matrix's latest values.</summary>
    void Build();

    /// <summary>Solves M z = r.</summary>
    void Apply(double* r, double* z);
}
