namespace GeoFem.Materials;

/// <summary>
/// A number that a yield function or a potential is written over, once: SIMD lanes for the yield test, and dual
/// numbers for its derivatives. It has no comparison, since lanes differ; choose with <see cref="IfPositive"/>.
/// The functions are in <see cref="RealMath"/>.
/// </summary>
internal unsafe interface IReal<T>
    where T : unmanaged, IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator *(double a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    /// <summary>The root; zero, with no slope, at and below zero.</summary>
    static abstract T Sqrt(T a);

    /// <summary>One of two values. The other may be NaN.</summary>
    static abstract T IfPositive(T test, T then, T otherwise);

    /// <summary>
    /// The same value, but a constant when a potential is differentiated for its flow direction: for a dilatancy
    /// that depends on stress. The return's Jacobian still sees it vary.
    /// </summary>
    static abstract T Hold(T a);

    static abstract T Map<TFunction>(T a, TFunction function)
        where TFunction : struct, IFunction;

    static abstract T ReadConstant(double* source);

    static abstract T ReadVariable(double* source);

    /// <summary>Reads a linear function of stress, whose derivatives by the four components are given.</summary>
    static abstract T ReadStress(double* source, double by0, double by1, double by2, double by3);
}

/// <summary>A function of one variable that knows its derivatives.</summary>
internal interface IFunction
{
    (double Value, double Slope, double Curvature) At(double x);
}
