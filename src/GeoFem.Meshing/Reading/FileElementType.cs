namespace GeoFem.Meshing;

/// <summary>A point, a line, or an area element, which alone has a shape.</summary>
internal readonly record struct FileElementType(int NodeCount, ElementShape? Shape = null)
{
    public FileElementType(ElementShape shape)
        : this(ReferenceElement.Of(shape).NodeCount, shape)
    {
    }

    public int Dimension => Shape is not null ? 2 : NodeCount > 1 ? 1 : 0;
}
