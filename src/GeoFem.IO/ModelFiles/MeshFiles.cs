using GeoFem.Engine;
using GeoFem.Meshing;

namespace GeoFem.IO;

/// <summary>Reads a ready mesh for <see cref="MeshSettings.Source"/>.</summary>
public static class MeshFiles
{
    /// <summary>Reads a Gmsh or Abaqus mesh file.</summary>
    /// <exception cref="ModelException">The file is missing or bad. The problem has its name, and its line where it has lines.</exception>
    public static Mesh Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return MeshFile.Read(path).Mesh;
        }
        catch (MeshException error)
        {
            throw new ModelException([ProblemOf(error, path)]);
        }
    }

    /// <summary>Reads the mesh file that a model file names; null after a problem.</summary>
    internal static Mesh? Read(Field field)
    {
        if (field.ExistingFile("mesh file", "the path of a mesh file") is not { } path)
        {
            return null;
        }

        try
        {
            MeshFileContents contents = MeshFile.Read(path);
            foreach (string warning in contents.Warnings)
            {
                field.Problems.Warn(field.Line, field.Path, warning, "Check that the mesh is as you meant it.");
            }

            return contents.Mesh;
        }
        catch (MeshException error)
        {
            field.Problems.Add(ProblemOf(error, path));
            return null;
        }
    }

    private static ModelProblem ProblemOf(MeshException error, string path) => new([], error.Cause, error.Remedy) { File = error.File ?? path, Line = error.Line };
}
