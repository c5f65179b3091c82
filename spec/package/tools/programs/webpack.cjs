// node webpack.cjs ENTRY TARGET [cached|ignoring]: bundles into dist/, and prints the errors and warnings.
const webpack = require("webpack");

const [entry, target, variant] = process.argv.slice(2);
const compiler = webpack({
  entry,
  target,
  mode: "production",
  // Minifying takes most of the time, and Next.js's builds do it. The advice on size goes with it.
  optimization: { minimize: false },
  performance: false,
  plugins: variant === "ignoring" ? [new webpack.IgnorePlugin({ resourceRegExp: /^node:/ })] : [],
  cache: variant === "cached" ? { type: "filesystem", cacheDirectory: `${__dirname}/cache` } : false,
});

compiler.run((error, stats) => {
  if (error) throw error;
  console.log(stats.toString("errors-warnings"));
  compiler.close(() => {});
});
