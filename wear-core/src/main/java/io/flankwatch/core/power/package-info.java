/** The power model of Xu, Xu, Zhu and Zhang, "Study of adaptive model parameter estimation for milling tool wear". */
package io.flankwatch.core.power;
