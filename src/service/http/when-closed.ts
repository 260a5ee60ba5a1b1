import type { FastifyReply } from 'fastify';

/** Calls back once: when the response has been sent, or its caller has hung up. */
export function whenClosed({ raw, request }: FastifyReply, callback: () => void): void {
  const { socket } = request.raw;
  if (raw.destroyed || socket.destroyed) return callback();
  const closed = (): void => {
    raw.off('close', closed);
    socket.off('close', closed);
    callback();
  };
  raw.on('close', closed);
  // A pipelined response has no socket until its turn comes, so the request's socket is watched
  // instead.
  if (!raw.socket) socket.setMaxListeners(0).on('close', closed);
}
