/** Pictures from the camera or from a video file. None is kept, and none leaves the page. */
import { element } from '../../shared/dom.js';

/** Pictures are scaled down to this many pixels across, which is plenty for the detector. */
const mostWidth = 640;

export class Film {
  video = element('video', { playsinline: true });
  #isFresh = false;
  #release;

  /** @param {MediaStream | File} source */
  constructor(source) {
    const { video } = this;
    this.isCamera = !(source instanceof File);
    video.muted = true;
    if (source instanceof File) video.src = URL.createObjectURL(source);
    else video.srcObject = source;
    this.#release = () =>
      source instanceof File ? URL.revokeObjectURL(video.src) : source.getTracks().map((track) => track.stop());
    const watch = () => {
      this.#isFresh = true;
      video.requestVideoFrameCallback(watch);
    };
    video.requestVideoFrameCallback?.(watch);
  }

  /**
   * Draws the latest picture, if there is a new one, and returns whether there was.
   * @param {CanvasRenderingContext2D} context
   */
  draw(context) {
    const { video } = this;
    const isFresh = 'requestVideoFrameCallback' in HTMLVideoElement.prototype ? this.#isFresh : !video.paused;
    if (!isFresh || video.videoWidth === 0) return false;
    this.#isFresh = false;
    const scale = Math.min(1, mostWidth / video.videoWidth);
    const [width, height] = [video.videoWidth, video.videoHeight].map((side) => Math.max(1, Math.round(side * scale)));
    if (context.canvas.width !== width || context.canvas.height !== height)
      Object.assign(context.canvas, { width, height });
    context.drawImage(video, 0, 0, width, height);
    return true;
  }

  stop() {
    this.video.pause();
    this.#release();
    this.video.srcObject = null;
    this.video.removeAttribute('src');
  }
}
