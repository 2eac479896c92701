using GeoFem.Benchmarks;

return args is ["peers", .. var rest] ? PeersCommand.Run(rest) : SuiteRunner.Run(args);
