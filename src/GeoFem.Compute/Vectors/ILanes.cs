namespace GeoFem.Compute;

/// <summary>
/// A fixed number of doubles worked on at once. A kernel is written once over this type, and the JIT makes
/// a copy for each width. <c>Vector&lt;double&gt;</c> would not do: it stays 256 bits wide on AVX-512.
/// </summary>
/// <remarks>A comparison gives a mask, with all bits of a lane set or clear.</remarks>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Zero { get; }

    static abstract T Broadcast(double value);

    /// <summary>Reads <see cref="Count"/> doubles; no alignment is needed.</summary>
    static abstract T Load(double* source);

    static abstract void Store(T value, double* target);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    /// <summary>The larger value; unspecified for NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The smaller value; unspecified for NaN.</summary>
    static abstract T Min(T a, T b);

    static abstract T GreaterThan(T a, T b);

    static abstract T Select(T mask, T whereSet, T whereClear);

    /// <summary>Bit i is set where lane i of the mask is.</summary>
    static abstract uint Bits(T mask);

    static abstract double Sum(T a);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);
}
