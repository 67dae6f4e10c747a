/** Taps what the page sends to the loudspeaker, and gives a function for its pitch in hertz: 0 for silence. */
export async function listenTo(page) {
  await page.evaluate(`{
    const connect = AudioNode.prototype.connect;
    AudioNode.prototype.connect = function (node) {
      if (node instanceof AudioDestinationNode) {
        window.ear = connect.call(this, new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 }));
      }
      return connect.call(this, node);
    };
  }`);
  return () =>
    page.evaluate(`{
      const levels = new Float32Array(ear.frequencyBinCount);
      ear.getFloatFrequencyData(levels);
      const peak = Math.max(...levels);
      ear.context.state === "running" && peak > -70 ? (levels.indexOf(peak) * ear.context.sampleRate) / ear.fftSize : 0;
    }`);
}
