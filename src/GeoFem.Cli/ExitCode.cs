namespace GeoFem.Cli;

/// <summary>What the process returns.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>A stage collapsed or did not converge, or a verification case failed.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>A fault of the program: EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;

    /// <summary>128 plus SIGINT, as shells report it.</summary>
    public const int Interrupted = 130;
}

/// <summary>The arguments ask for something that cannot be done. The message gives cause and remedy.</summary>
internal sealed class UsageException(string message) : Exception(message);
