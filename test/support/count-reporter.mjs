/** Ends the run with what it left out, and one plain line of counts. Under CI a skipped test fails the run. */
export default class CountReporter {
  onRunComplete(
    _contexts,
    { numPassedTests, numFailedTests, numRuntimeErrorTestSuites, numPendingTests, numTodoTests },
  ) {
    const skipped = numPendingTests + numTodoTests;
    if (skipped > 0 && process.env.CI === 'true') this.error = new Error('CI skips nothing.');
    const counts = `${numPassedTests} passed, ${numFailedTests + numRuntimeErrorTestSuites} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
    // Jest prints its own summary after every other reporter.
    process.once('exit', () => {
      if (process.env.TEST_LEFT_OUT) console.log(`Left out: ${process.env.TEST_LEFT_OUT}.`);
      console.log(counts);
    });
  }

  getLastError() {
    return this.error;
  }
}
