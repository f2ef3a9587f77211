using Evacuation.Client.Commands;
using Evacuation.Client.Running;

return await Invocation.RunAsync(RootCommandFactory.Root(args.FirstOrDefault()), args);
