import {
  connect,
  type ChannelModel,
  type ConfirmChannel,
  type ConsumeMessage,
  type RecoveringChannelModel,
} from 'amqplib';
import { messageOf, UnavailableError } from '../errors';
import type { Logger } from '../logging';
import { deliver, type MessageHandler, type Queue } from '../queue';
import { withoutCredentials } from './urls';

const ANSWER_TIMEOUT_MS = 5000;
const CONSUMER_TAG = 'worker';

/** A durable RabbitMQ queue with publisher confirms and a dead-letter queue. It reconnects by itself. */
export class AmqpQueue implements Queue {
  private connection: RecoveringChannelModel | undefined;
  private channel: ConfirmChannel | undefined;
  private consumer: { handler: MessageHandler; prefetch: number } | undefined;
  private readonly running = new Set<Promise<void>>();

  private constructor(
    private readonly name: string,
    private readonly log: Logger,
  ) {}

  /** Waits for the first attempt only: without the broker, a service still serves what needs no queue. */
  static async connect(url: string, name: string, log: Logger): Promise<AmqpQueue> {
    const queue = new AmqpQueue(name, log);
    const setup = (model: ChannelModel): Promise<void> => queue.openChannel(model);
    const recovery = { initialDelay: 200, maxDelay: 2000, waitForConnect: false, setup };
    const connection = await connect(url, { timeout: ANSWER_TIMEOUT_MS, recovery });
    const report = (error: unknown): void =>
      log.warn(`Cannot reach RabbitMQ at ${withoutCredentials(url)} (${messageOf(error)}). Start it, or set AMQP_URL.`);
    connection.on('error', report).on('connect-failed', report);
    await new Promise((resolve) => connection.once('connect', resolve).once('connect-failed', resolve));
    queue.connection = connection;
    return queue;
  }

  publish(message: string): Promise<void> {
    // A queue that was deleted would drop the message and still confirm it.
    return this.withChannel(async (channel) => {
      await channel.checkQueue(this.name);
      await new Promise<void>((resolve, reject) => {
        const confirmed = (error: unknown): void => (error ? reject(new Error(messageOf(error))) : resolve());
        channel.sendToQueue(this.name, Buffer.from(message), { persistent: true }, confirmed);
      });
    });
  }

  async consume(handler: MessageHandler, prefetch: number): Promise<void> {
    this.consumer = { handler, prefetch };
    if (this.channel) await this.startConsumer(this.channel);
  }

  depth(): Promise<{ waiting: number; dead: number }> {
    return this.withChannel(async (channel) => ({
      waiting: (await channel.checkQueue(this.name)).messageCount,
      dead: (await channel.checkQueue(this.deadLetters)).messageCount,
    }));
  }

  async close(): Promise<void> {
    const ignoreOutage = (): void => undefined;
    if (this.consumer) await this.withChannel((channel) => channel.cancel(CONSUMER_TAG)).catch(ignoreOutage);
    this.consumer = undefined;
    await Promise.all(this.running);
    // Closing the channel first makes the broker take in the last acknowledgements.
    await this.withChannel((channel) => channel.close()).catch(ignoreOutage);
    await this.connection?.close().catch(ignoreOutage);
  }

  private get deadLetters(): string {
    return `${this.name}.dead`;
  }

  private async openChannel(model: ChannelModel): Promise<void> {
    const channel = await model.createConfirmChannel();
    // Recovery watches the connection only, so trouble on the channel has to close that.
    const reconnect = (): void => void model.close().catch(() => undefined);
    channel.on('error', reconnect).on('cancel', reconnect);
    channel.on('close', () => this.channel === channel && (this.channel = undefined));
    await channel.assertQueue(this.deadLetters, { durable: true });
    await channel.assertQueue(this.name, {
      durable: true,
      deadLetterExchange: '',
      deadLetterRoutingKey: this.deadLetters,
    });
    this.channel = channel;
    await this.startConsumer(channel);
  }

  private async startConsumer(channel: ConfirmChannel): Promise<void> {
    if (!this.consumer) return;
    const { handler, prefetch } = this.consumer;
    const onMessage = (message: ConsumeMessage | null): void => {
      // Null means that the broker cancelled the consumer, as it does when the queue is deleted.
      if (!message) return void channel.emit('cancel');
      const handling = this.handle(channel, handler, message).finally(() => this.running.delete(handling));
      this.running.add(handling);
    };
    await channel.prefetch(prefetch);
    await channel.consume(this.name, onMessage, { consumerTag: CONSUMER_TAG });
  }

  private async handle(channel: ConfirmChannel, handler: MessageHandler, message: ConsumeMessage): Promise<void> {
    const outcome = await deliver(handler, message.content.toString(), this.log);
    try {
      if (outcome === 'done') channel.ack(message);
      else channel.reject(message, outcome === 'again');
    } catch (error) {
      this.log.warn(
        { cause: messageOf(error) },
        'the channel closed first, so the broker will deliver the message again',
      );
    }
  }

  private withChannel<T>(use: (channel: ConfirmChannel) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (cause?: unknown): void => reject(new UnavailableError('RabbitMQ', cause));
      if (!this.channel) return fail();
      const timer = setTimeout(fail, ANSWER_TIMEOUT_MS);
      void use(this.channel)
        .then(resolve, fail)
        .finally(() => clearTimeout(timer));
    });
  }
}
