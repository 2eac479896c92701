<#
.SYNOPSIS
Builds, tests, packs and benchmarks GeoFem.Hpc.

.DESCRIPTION
Usage: ./build.ps1 [TARGET] [ARGUMENTS...]
Without PowerShell installed: dotnet tool restore, then dotnet pwsh build.ps1 [TARGET] [ARGUMENTS...]

  build    The native adapters, then the solution. This is the default.
  test     The native adapters, then every test. Arguments go to dotnet test.
  pack     The libraries into artifacts/packages and the program into artifacts/geofem.
  bench    The native adapters, then the benchmarks. Arguments go to the benchmark program.
  native   Only the adapters for CHOLMOD and MUMPS, into native/build. Arguments go to CMake.
#>

# There is no param block, so that PowerShell leaves the options of other programs alone.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# PowerShell cuts an option such as -p:Name=Value at its colon. The process's own command line has it whole, and a
# call from a PowerShell prompt leaves the colon on the first half.
$line = [Environment]::GetCommandLineArgs()
$script = [Array]::FindIndex($line, [Predicate[string]] { param($word) $word -like '*build.ps1' })
$words = if (-not $MyInvocation.Line -and $script -ge 0) { $line | Select-Object -Skip ($script + 1) }
elseif ($args) { ($args -join "`0") -replace '(?<=(^|\0)-\w+:)\0' -split "`0" }
$target = if ($words) { @($words)[0] } else { 'build' }
$rest = @($words | Select-Object -Skip 1)

# The call operator would expand a pattern such as the * of --filter into file names.
function Start-Tool([string] $Tool, [string[]] $Arguments) {
    $start = [Diagnostics.ProcessStartInfo]::new(@(Get-Command $Tool -CommandType Application)[0].Source)
    $start.WorkingDirectory = $PSScriptRoot
    $Arguments | ForEach-Object { $start.ArgumentList.Add($_) }
    $process = [Diagnostics.Process]::Start($start)
    $process.WaitForExit()
    $process.ExitCode
}

function Invoke-Tool([string] $Tool, [string[]] $Arguments) {
    $code = Start-Tool $Tool $Arguments
    if ($code -ne 0) {
        [Console]::Error.WriteLine("build.ps1: '$Tool $Arguments' failed with exit code $code.")
        exit $code
    }
}

# The adapters are optional: without their tools the rest still builds. One that fails to compile is an error.
function Build-Adapters([string[]] $Options = @()) {
    if (-not (Get-Command cmake -ErrorAction Ignore)) {
        Write-Host 'CMake was not found, so the solvers cholmod and mumps are left out. See docs/solvers.md.'
        return
    }

    $code = Start-Tool cmake ('-S', 'native', '-B', 'native/build' + $Options)
    if ($code -ne 0) {
        if ($target -eq 'native') { exit $code }
        Write-Host 'CMake could not configure (is a C compiler installed?), so the solvers cholmod and mumps are left out.'
        return
    }

    Invoke-Tool cmake '--build', 'native/build', '--config', 'Release'
}

switch ($target) {
    'native' { Build-Adapters $rest }
    'build' {
        Build-Adapters
        Invoke-Tool dotnet ('build', 'GeoFem.Hpc.sln', '-c', 'Release' + $rest)
    }
    'test' {
        Build-Adapters
        Invoke-Tool dotnet ('test', 'GeoFem.Hpc.sln', '-c', 'Release' + $rest)
    }
    'pack' {
        Build-Adapters
        Invoke-Tool dotnet ('pack', 'GeoFem.Hpc.sln', '-c', 'Release', '-o', 'artifacts/packages' + $rest)
        Invoke-Tool dotnet ('publish', 'src/GeoFem.Cli', '-c', 'Release', '-o', 'artifacts/geofem' + $rest)
    }
    'bench' {
        Build-Adapters
        Invoke-Tool dotnet ('run', '-c', 'Release', '--project', 'perf/GeoFem.Benchmarks', '--' + $rest)
    }
    default {
        [Console]::Error.WriteLine("build.ps1: there is no target '$target'. Choose build, test, pack, bench or native.")
        exit 2
    }
}

exit 0
