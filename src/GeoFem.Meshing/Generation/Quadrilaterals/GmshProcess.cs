using System.ComponentModel;
using System.Diagnostics;

namespace GeoFem.Meshing;

/// <summary>Runs Gmsh as a child process in a temporary folder.</summary>
internal static class GmshProcess
{
    /// <summary>The Gmsh program on the PATH, if there is one.</summary>
    public static string? Find()
    {
        foreach (string folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
        {
            string program = Path.Combine(folder, OperatingSystem.IsWindows() ? "gmsh.exe" : "gmsh");
            if (Path.IsPathFullyQualified(program) && File.Exists(program))
            {
                return program;
            }
        }

        return null;
    }

    public static MeshException Failure(string reason) => RequestValidator.Error(
        $"Gmsh could not make the quadrilaterals: {reason.TrimEnd('.')}.", "Install a working Gmsh 4, or use the built-in mesher.", "mesh", "mesher");

    /// <summary>Meshes the surfaces of a script.</summary>
    /// <exception cref="MeshException">Gmsh failed, took longer than the limit, or wrote no valid mesh.</exception>
    public static Mesh Run(string program, Action<TextWriter> writeScript, TimeSpan limit, CancellationToken cancel)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("geofem-");
            using (StreamWriter script = File.CreateText(Path.Combine(folder.FullName, "faces.geo")))
            {
                writeScript(script);
            }

            Execute(program, folder.FullName, limit, cancel);
            return MeshFile.Read(Path.Combine(folder.FullName, "faces.msh")).Mesh;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception or MeshException { Path.Count: 0 })
        {
            throw Failure((error as MeshException)?.Cause ?? error.Message);
        }
        finally
        {
            Remove(folder);
        }
    }

    private static void Execute(string program, string folder, TimeSpan limit, CancellationToken cancel)
    {
        var start = new ProcessStartInfo(program, ["faces.geo", "-2", "-nt", "1", "-v", "1", "-format", "msh22", "-bin", "-o", "faces.msh"])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };

        // Keeps the user's saved Gmsh options from changing the mesh.
        start.Environment["GMSH_HOME"] = folder;
        using Process process = Process.Start(start) ?? throw Failure("it did not start");
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        long began = Stopwatch.GetTimestamp();
        while (!process.WaitForExit(50))
        {
            if (cancel.IsCancellationRequested || Stopwatch.GetElapsedTime(began) > limit)
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
                cancel.ThrowIfCancellationRequested();
                throw Failure("it did not finish in time");
            }
        }

        // Code 1 with a mesh means that it could not pair every triangle, which the subdivision does not need.
        if (process.ExitCode != 0 && !(process.ExitCode == 1 && File.Exists(Path.Combine(folder, "faces.msh"))))
        {
            throw Failure($"it stopped with code {process.ExitCode} {errors.Result.Split('\n')[0]}".Trim());
        }
    }

    private static void Remove(DirectoryInfo? folder)
    {
        try
        {
            folder?.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder left among the temporary files is no reason to lose the mesh.
        }
    }
}
