namespace GeoFem.Sparse;

/// <summary>How a front is factored. Each form is a special case of those after it, and a parent's is never before its child's.</summary>
internal enum FrontForm : byte
{
    /// <summary>Not factored, or singular.</summary>
    None,

    /// <summary>L L'.</summary>
    Cholesky,

    /// <summary>P' L D L' P, where D has blocks of order one and two.</summary>
    Indefinite,

    /// <summary>P' L R', with a panel for each of L and R and two triangles in the update matrix.</summary>
    Lu,
}

/// <summary>What follows from a <see cref="FrontForm"/>.</summary>
internal static class FrontForms
{
    /// <summary>The triangles of a front that are computed: one if it is symmetric, else two.</summary>
    public static int Triangles(this FrontForm form) => form == FrontForm.Lu ? 2 : 1;
}

/// <summary>The numeric side of a <see cref="Front"/>.</summary>
internal unsafe struct FrontState
{
    /// <summary>The form that its panels now have.</summary>
    public FrontForm Form;

    /// <summary>The form to give it in this factorisation; none to leave it as it is.</summary>
    public FrontForm Task;

    /// <summary>Whether its natural pivots failed, so that rows were interchanged and pivots perhaps replaced.</summary>
    public bool IsPivoted;

    /// <summary>Whether <see cref="Update"/> is rented from the arena, or is kept between factorisations.</summary>
    public bool IsRented, IsKept;

    /// <summary>The triangles that a kept <see cref="Update"/> has room for.</summary>
    public byte KeptTriangles;

    /// <summary>The unknown whose pivot failed, or -1.</summary>
    public int SingularUnknown;

    /// <summary>
    /// The lower triangle of the update matrix, then for LU the transposed upper one. Each tile of columns is
    /// column-major and starts at its diagonal tile.
    /// </summary>
    public double* Update;

    /// <summary>The smallest pivot in the scaled matrix.</summary>
    public double SmallestPivot;

    /// <summary>The smallest pivot without scaling, and the sum of the matrix's diagonal.</summary>
    public double SmallestUnscaled, Trace;
}
