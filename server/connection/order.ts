import { ErrorCodes, Message, ResponseError } from 'vscode-languageserver';
import type { ConnectionOptions, MessageWriter, ResponseMessage } from 'vscode-languageserver';

type Stage = 'new' | 'serving' | 'shut down';

function objectionTo(method: string, stage: Stage): ResponseError | undefined {
  if (method === 'exit') return undefined;
  if (stage === 'shut down')
    return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
  if (method === 'initialize')
    return stage === 'new'
      ? undefined
      : new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.');
  return stage === 'new'
    ? new ResponseError(ErrorCodes.ServerNotInitialized, 'Send initialize first.')
    : undefined;
}

/** Before `initialize` and after `shutdown`, the protocol has a request refused and a notification dropped. */
export function inProtocolOrder(writer: MessageWriter): ConnectionOptions {
  let stage: Stage = 'new';
  const handleMessage = (message: Message, next: (message: Message) => void): void => {
    const isRequest = Message.isRequest(message);
    if (!isRequest && !Message.isNotification(message)) return next(message);
    const objection = objectionTo(message.method, stage);
    if (!objection) {
      if (isRequest && message.method === 'initialize') stage = 'serving';
      if (isRequest && message.method === 'shutdown') stage = 'shut down';
      next(message);
    } else if (isRequest) {
      const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error: objection.toJson() };
      void writer.write(response);
    }
  };
  return { messageStrategy: { handleMessage } };
}
