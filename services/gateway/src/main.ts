import { openClusterPlatform } from '@zsandbox/platform/cluster';
import { runUntilSignalled } from '@zsandbox/platform/runtime';
import { startGateway } from './gateway';
import { remoteServices } from './proxy/remote-services';
import { welcome } from './welcome';

runUntilSignalled(async () => {
  const platform = await openClusterPlatform('gateway');
  const gateway = await startGateway(platform, remoteServices(platform));
  console.log(welcome(gateway));
  return gateway;
});
