import { type CodePage, Converter } from '@zsandbox/shared/codepages';
import type { RestRequest } from '../requests';
import type { TextFormat } from './format';
import { UnicodeSniffer, warn, warnOfSubstitutions } from './warnings';

/** Converts a request's body from its charset, and keeps note of what the client should be warned of. */
export class IncomingText {
  readonly converter: Converter;
  private readonly sniffer: UnicodeSniffer | undefined;

  constructor(
    private readonly format: TextFormat,
    private readonly page: CodePage,
  ) {
    const { charset, label, crlf } = format;
    this.converter = new Converter(charset, page, { lineEnds: crlf ? 'from-crlf' : undefined });
    this.sniffer = label === undefined && !charset.unicode ? new UnicodeSniffer() : undefined;
  }

  async *convert(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of body) {
      this.sniffer?.see(chunk);
      yield this.converter.write(chunk);
    }
    yield this.converter.end();
  }

  report(request: RestRequest): void {
    const seeming = this.sniffer?.verdict;
    if (seeming) {
      const mend = `Send charset=${seeming} in Content-Type, or set defaultCharset.`;
      warn(
        request,
        `The body looks like ${seeming}, but names no charset and was taken as ${this.format.charset.name}. ${mend}`,
      );
    }
    warnOfSubstitutions(request, this.converter.substitutions, this.page.name);
  }
}
