export { startGateway, type Gateway } from './gateway';
export { welcome } from './welcome';
