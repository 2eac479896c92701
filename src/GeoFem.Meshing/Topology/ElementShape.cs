namespace GeoFem.Meshing;

/// <summary>
/// The shape and order of an element. Its nodes are the corners anticlockwise, then the inner nodes of each
/// edge in turn along that edge, then the interior nodes: the order of Gmsh and of VTK.
/// </summary>
public enum ElementShape : byte
{
    /// <summary>Linear triangle.</summary>
    Tri3,

    /// <summary>Quadratic triangle.</summary>
    Tri6,

    /// <summary>Quartic triangle.</summary>
    Tri15,

    /// <summary>Bilinear quadrilateral.</summary>
    Quad4,

    /// <summary>Quadratic serendipity quadrilateral.</summary>
    Quad8,

    /// <summary>Biquadratic quadrilateral.</summary>
    Quad9,
}
