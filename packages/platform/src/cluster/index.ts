export { AmqpQueue } from './amqp-queue';
export { openClusterPlatform } from './open';
export { RedisStore } from './redis-store';
export { runService } from './run-service';
