use std::str::FromStr;

/// Which of the paper's three rules a drawing is held to, beside [`Rules::Orthogonal`](super::Rules::Orthogonal). Unlike
/// [`Rules::Grid`](super::Rules::Grid), each leaves nodes their boxes and ports.
///
/// ```
/// let require: orthopress::Require = "planar,degree".parse()?;
/// assert!(require.planar && !require.grid);
/// # Ok::<(), &str>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Require {
    /// No two edges cross.
    pub planar: bool,
    /// No node has more than four edges.
    pub degree: bool,
    /// Centres, ports, bends and the corners of clusters have whole coordinates.
    pub grid: bool,
}

impl FromStr for Require {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.split(',').filter(|_| text != "none").try_fold(Self::default(), |require, word| {
            match word.trim() {
                "planar" => Ok(Self { planar: true, ..require }),
                "degree" => Ok(Self { degree: true, ..require }),
                "grid" => Ok(Self { grid: true, ..require }),
                _ => Err("expected some of `planar,degree,grid`"),
            }
        })
    }
}
